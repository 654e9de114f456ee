import { type DataField, dataFields, headingField, type MarcRecord, subfieldValue } from '../../formats/marc/record.js';
import { kindOf } from '../../model/names/heading.js';
import { publishedText } from '../../model/names/punctuation.js';
import { invertedNameIn, withDates } from '../../quality/validate/record/variant-comparisons.js';
import { addField, addFieldFirst, replaceField } from './field-edits.js';
import type { Bilingual, VariantOffer } from './form.js';
import type { ComposeRules } from './rules.js';

// The variant names (400) that follow from a person's heading. The profile says which of them to offer.

interface GeneratedVariant {
  /** Its key in `VARIANT_NAMES`. */
  readonly kind: string;
  readonly label: Bilingual;
  readonly isDefault: boolean;
  readonly field: DataField;
}

interface NameInHeading {
  readonly heading: DataField;
  readonly surname: string;
  readonly forenames: string;
  readonly prefixes: readonly string[];
}

const VARIANT_NAMES: Readonly<Record<string, (name: NameInHeading) => string | undefined>> = {
  /** Tamm, Jaan gives Jaan Tamm. */
  'direct-order'({ heading }) {
    const name = heading.ind1 === '1' ? invertedNameIn(heading) : undefined;
    return name?.isCertain && name.direct !== name.surname ? name.direct : undefined;
  },

  /** Berg, Anna van den gives Van den Berg, Anna, and the other way round. */
  prefix({ surname, forenames, prefixes }) {
    if (surname === '' || forenames === '') return undefined;
    const longestFirst = prefixes.toSorted((a, b) => b.length - a.length);
    const trailing = longestFirst.find((prefix) => forenames.endsWith(` ${prefix}`));
    const leading = longestFirst.find((prefix) => surname.toLowerCase().startsWith(withSpace(prefix)));
    const rest = leading && surname.slice(leading.length).trim();
    // With a prefix on each side, as in La Fontaine, Jean de, the other entry element is the surname proper.
    if (trailing && !rest) {
      const capitalized = trailing.charAt(0).toUpperCase() + trailing.slice(1);
      return `${withSpace(capitalized)}${surname}, ${forenames.slice(0, -trailing.length).trim()}`;
    }
    return rest ? `${rest}, ${forenames} ${leading}` : undefined;
  },

  /** Kask-Lepp, Mari gives Lepp, Mari Kask-. */
  'last-surname'({ surname, forenames, prefixes }) {
    const [, first, last] = /^(.+[ -])(\p{Lu}[^ -]+)$/u.exec(surname) ?? [];
    if (!first || forenames === '' || prefixes.includes(first.trim().toLowerCase())) return undefined;
    return `${last}, ${forenames} ${first.trim()}`;
  },

  /** A name in direct order, such as one with a patronymic: Anna Jónsdóttir gives Jónsdóttir, Anna. */
  inverted({ surname, forenames }) {
    const [, first, last] = /^(.+) (\p{Lu}\S+)$/u.exec(forenames) ?? [];
    return surname === '' && first ? `${last}, ${first}` : undefined;
  },
};

function withSpace(prefix: string): string {
  return /['’]$/.test(prefix) ? prefix : `${prefix} `;
}

/** The `$a` of a name field, without the mark that closes it. */
export function bareName(field: DataField, { lexicon }: ComposeRules): string {
  return publishedText(subfieldValue(field, 'a')?.trim() ?? '', lexicon, true);
}

/** The first indicator of a personal name: 1 if it is inverted, and else 0. */
export function orderIndicator(name: string): string {
  return /^[^(]*,/.test(name) ? '1' : '0';
}

export function splitName(name: string, ind1: string): { surname: string; forenames: string } {
  if (ind1 === '0') return { surname: '', forenames: name };
  const [surname = '', ...rest] = name.split(',');
  return { surname: surname.trim(), forenames: rest.join(',').trim() };
}

export function generatedVariants(heading: DataField | undefined, rules: ComposeRules): GeneratedVariant[] {
  if (heading?.tag !== '100' || kindOf(heading) !== 'person') return [];
  const prefixes = rules.variants?.prefix?.prefixes ?? [];
  const name = { heading, prefixes, ...splitName(bareName(heading, rules), heading.ind1) };
  const dates = publishedText(subfieldValue(heading, 'd')?.trim() ?? '', rules.lexicon);
  return Object.entries(rules.variants ?? {}).flatMap(([kind, { label, taken = false }]) => {
    const value = VARIANT_NAMES[kind]?.(name);
    if (!value || !label) return [];
    const undated = { tag: '400', ind1: orderIndicator(value), ind2: ' ', subfields: [{ code: 'a', value }] };
    return [{ kind, label, isDefault: taken, field: withDates(undated, dates) }];
  });
}

/** The record's 400 with the same name, whatever its dates. */
export function variantLike(record: MarcRecord, wanted: DataField, rules: ComposeRules): DataField | undefined {
  const name = bareName(wanted, rules);
  return dataFields(record, '400').find((field) => kindOf(field) === 'person' && bareName(field, rules) === name);
}

export function offersFor(record: MarcRecord, rules: ComposeRules): VariantOffer[] {
  return generatedVariants(headingField(record), rules).map(({ field, label }) => ({
    field,
    label,
    taken: variantLike(record, field, rules) !== undefined,
  }));
}

export function withOffer(record: MarcRecord, field: DataField, taken: boolean, rules: ComposeRules): MarcRecord {
  const present = variantLike(record, field, rules);
  if (present) return taken ? record : replaceField(record, present, undefined);
  if (!taken) return record;
  // The name in direct order is the first variant.
  return field.ind1 === '0' ? addFieldFirst(record, field) : addField(record, field);
}

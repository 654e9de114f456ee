import {
  type DataField,
  dataFields,
  type MarcRecord,
  type Subfield,
  subfieldValue,
} from '../../../formats/marc/record.js';
import { type Abbreviations, publishedText } from '../../../model/names/punctuation.js';
import { comparisonKey } from '../../../platform/folding.js';
import { type Fault, faultIn, type RecordContext, type RecordTest } from './record-test.js';
import { bareValue, fieldText } from './selectors.js';

// The checks that compare a personal heading (100) with its variants (400).

/** A full stop after three letters closes the field. After fewer, it belongs to an initial. */
const CLOSING_FULL_STOP = /(?<=\p{L}{3})\.$/u;
const CYRILLIC_WORDS = /^\p{Script=Cyrillic}\S* \p{Script=Cyrillic}/u;
/** What a surname may start with after an elided d' or l'. Lorenzo de' Medici keeps its space. */
const VOWEL_OR_H = /^[aeiouyh]/;
const NAME_CODES = 'abcdq';

/** With a profile's words, the stop of "pseud." or "jun." stays, and that after a short name such as "Li" goes. */
function withoutClosingStop(name: string, words: Abbreviations | undefined): string {
  return words ? publishedText(name, words, true) : name.replace(/[\s,]+$/, '').replace(CLOSING_FULL_STOP, '');
}

function nameOf(field: DataField): string {
  const name = subfieldValue(field, 'a') ?? '';
  // Initials are spaced here, so that a proposed variant does not repeat the heading's fault.
  return name
    .replace(/[\s,]+$/, '')
    .replace(/\.(?=\p{Lu})/gu, '. ')
    .trimStart();
}

/** The heading's dates, in the words of the present rules. */
function headingDates(record: MarcRecord, { currentDates }: RecordContext): string | undefined {
  const [heading] = dataFields(record, '100');
  const dates = heading && subfieldValue(heading, 'd');
  // The full stop of "saj." or "e.Kr." stays.
  return dates && currentDates(dates.trim().replace(/[\s,;:]+$|(?<!\p{L})\.$/u, ''));
}

/** The dates go after the name and its titles, and before a qualifier in parentheses. */
export function withDates(field: DataField, dates: string | undefined, words?: Abbreviations): DataField {
  if (!dates || subfieldValue(field, 'd') !== undefined) return field;
  const isName = ({ code, value }: Subfield): boolean =>
    NAME_CODES.includes(code) && !(code === 'c' && /^\s*\(/.test(value));
  const last = field.subfields.findLastIndex(isName);
  const subfields = field.subfields.flatMap((subfield, index) => {
    if (index !== last) return [subfield];
    const value = `${withoutClosingStop(subfield.value, words)},`;
    return [
      { ...subfield, value },
      { code: 'd', value: dates },
    ];
  });
  return { ...field, subfields };
}

/** An inverted heading, taken apart. */
interface InvertedName {
  readonly surname: string;
  readonly direct: string;
  /** False if the heading has a second comma, after which anything may stand. */
  readonly isCertain: boolean;
}

function invertedName(record: MarcRecord, { words }: RecordContext): InvertedName | undefined {
  const [heading] = dataFields(record, '100');
  return heading && invertedNameIn(heading, words);
}

export function invertedNameIn(heading: DataField, words?: Abbreviations): InvertedName | undefined {
  const name = nameOf(heading);
  const comma = name.indexOf(',');
  if (comma < 0) return undefined;
  const surname = name.slice(0, comma).trim();
  const forenames = withoutClosingStop(name.slice(comma + 1), words).trim();
  const isElided = /['’]$/.test(forenames) && VOWEL_OR_H.test(comparisonKey(surname));
  const space = isElided || forenames.endsWith('-') ? '' : ' ';
  return { surname, direct: (forenames + space + surname).trim(), isCertain: !forenames.includes(',') };
}

/** An indicator that is neither 0, 1 nor 3 is another rule's finding. */
function directVariants(record: MarcRecord): string[] {
  const fields = dataFields(record, '400').filter(({ ind1 }) => ind1 !== '1' && ind1 !== '3');
  return fields.map(nameOf).filter((name) => !name.includes(','));
}

/**
 * Whether a variant in direct order has one of the words of `text`. So it may be shorter than the heading: Max Braun
 * for Braun, Max Gustav Christian Carl. One in Cyrillic counts too, as it must for an author of Russian books alone.
 */
function hasDirectVariant(record: MarcRecord, name: InvertedName, text: string): boolean {
  const variants = directVariants(record);
  if (variants.length === 0) return false;
  if (variants.some((variant) => variant === name.direct || CYRILLIC_WORDS.test(variant))) return true;
  const words = comparisonKey(text).split(' ');
  const variantWords = variants.flatMap((variant) => comparisonKey(variant).split(' '));
  return variantWords.some((word) => word.length > 1 && words.includes(word));
}

function variantWithWrongIndicator(record: MarcRecord, { direct }: InvertedName): DataField | undefined {
  return dataFields(record, '400').find((field) => field.ind1 === '1' && nameOf(field) === direct);
}

function missingDirectVariant(record: MarcRecord, name: InvertedName, context: RecordContext): Fault {
  const undated = { tag: '400', ind1: '0', ind2: ' ', subfields: [{ code: 'a', value: name.direct }] };
  const add = withDates(undated, headingDates(record, context));
  return { field: '400', value: '', detail: fieldText(add), mend: name.isCertain ? [{ add }] : undefined };
}

/** Equal for two fields that differ only in what other checks mend: missing dates, old words, commas and spaces. */
function formOf(field: DataField, dates: string | undefined, { currentDates }: RecordContext): string {
  const parts = withDates(field, dates).subfields.map(({ code, value }) => {
    const text = code === 'd' ? currentDates(value).replaceAll(' ', '') : value.replaceAll('. ', '.');
    return code + bareValue(text);
  });
  return [field.ind1, ...parts].join('$');
}

/** The variants that say nothing new. Of two equal ones, the one with dates stays. */
function repeatedVariants(record: MarcRecord, context: RecordContext): DataField[] {
  const variants = dataFields(record, '400');
  if (variants.length === 0) return [];
  const dates = headingDates(record, context);
  const dated = variants.filter((field) => subfieldValue(field, 'd') !== undefined);
  const undated = variants.filter((field) => !dated.includes(field));
  const seen = new Set(dataFields(record, '100').map((field) => formOf(field, dates, context)));
  return [...dated, ...undated].filter((field) => {
    const form = formOf(field, dates, context);
    const isRepeated = seen.has(form);
    seen.add(form);
    return isRepeated;
  });
}

export const VARIANT_COMPARISONS: Record<string, RecordTest> = {
  /** An inverted heading, "Tamm, Jaan", without a variant in direct order, "Jaan Tamm". */
  'direct-order'(record, context) {
    const name = invertedName(record, context);
    if (!name || hasDirectVariant(record, name, name.direct) || variantWithWrongIndicator(record, name)) return [];
    return [missingDirectVariant(record, name, context)];
  },

  /** The variant in direct order is there, but its first indicator says that it is inverted. */
  'direct-order-indicator'(record, context) {
    const name = invertedName(record, context);
    const field = name && !hasDirectVariant(record, name, name.direct) && variantWithWrongIndicator(record, name);
    return field ? [{ ...faultIn(field), mend: [{ remove: field, add: { ...field, ind1: '0' } }] }] : [];
  },

  /** The only variant in direct order has the heading's forename, but another surname. */
  'direct-order-surname'(record, context) {
    const name = invertedName(record, context);
    if (!name || hasDirectVariant(record, name, name.surname) || !hasDirectVariant(record, name, name.direct))
      return [];
    return variantWithWrongIndicator(record, name) ? [] : [missingDirectVariant(record, name, context)];
  },

  /** A variant that lacks the heading's dates, or has others. Which of two dates is right, a cataloguer must say. */
  'variant-dates'(record, context) {
    const dates = headingDates(record, context);
    // Dates that cannot be read are to be corrected first, not copied.
    if (!dates || !context.dates.life(dates)) return [];
    const comparable = (text: string): string => bareValue(context.currentDates(text)).replace(/[\s.]/g, '');
    const wanted = comparable(dates);
    const faulty = dataFields(record, '400').filter((field) => comparable(subfieldValue(field, 'd') ?? '') !== wanted);
    const repeated = faulty.length > 0 ? repeatedVariants(record, context) : [];
    return faulty
      .filter((field) => !repeated.includes(field))
      .map((field) => {
        const add = withDates(field, dates, context.words);
        return { ...faultIn(field), detail: dates, mend: add === field ? undefined : [{ remove: field, add }] };
      });
  },

  /** A variant that repeats the heading or another variant. */
  'repeated-variant': (record, context) =>
    repeatedVariants(record, context).map((field) => ({ ...faultIn(field), mend: [{ remove: field }] })),
};

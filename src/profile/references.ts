import { controlValue, type DataField, isDataField, type MarcRecord } from '../marc/record.js';
import { creatorField, formTag, hasSubdivision, kindOf } from '../names/heading.js';
import { recordAlias } from './aliases.js';
import type { HeadingForms, Reference, Relation } from './facts.js';
import { byTag } from './field-set.js';
import { headingForms, mentionForms } from './heading-forms.js';
import type { Profile } from './load.js';
import type { PublicForm } from './public-form.js';
import { FUNCTIONS } from './rules/functions/index.js';

/** Subfields that spell out a heading, with the kind that it is likely to name. */
const MENTIONS: Readonly<Record<string, readonly [code: string, kind: HeadingForms['kind']]>> = {
  373: ['a', 'body'],
  376: ['b', 'person'],
  663: ['b', 'person'],
  664: ['b', 'person'],
};

export type ReferenceFinder = (record: MarcRecord, heading: DataField, own: HeadingForms) => Reference[];

/** Finds the names of other entities in a record. Only a field that is public, and that a rule maps, makes a link. */
export function referenceFinder(
  { lexicon, rulesFor, numberSubfields }: Pick<Profile, 'lexicon' | 'rulesFor' | 'numberSubfields'>,
  form: PublicForm,
): ReferenceFinder {
  const mayName = byTag((tag) => /^[1457][013][01]$|^880$/.test(tag) || tag in MENTIONS);
  return (record, heading, own) => {
    const references: Reference[] = [];
    const numbersIn = ({ subfields }: DataField): string[] =>
      subfields
        .filter(({ code }) => numberSubfields.includes(code))
        .flatMap(({ value }) => recordAlias(value, controlValue(record, '003')) ?? []);

    for (const [index, field] of record.fields.entries()) {
      if (!mayName(field.tag) || !isDataField(field)) continue;
      const add = (forms: HeadingForms, relation: Relation, numbers: string[] = []): void => {
        if (forms.exact !== '' || numbers.length > 0) {
          references.push({ ...forms, field: index, tag: field.tag, relation, numbers });
        }
      };
      const tag = formTag(field);
      const mention = MENTIONS[tag];
      if (mention) {
        for (const text of spelledOut(field, mention[0])) add(mentionForms(text, mention[1], lexicon), 'mention');
        continue;
      }
      const kind = /^[1457]/.test(tag) ? kindOf(field) : undefined;
      if (!kind) continue;
      if (tag[0] === '5' || tag[0] === '7') {
        const shown = form.field(field);
        const linked =
          shown &&
          isDataField(shown) &&
          !hasSubdivision(field) &&
          rulesFor[own.kind](field.tag).some(
            (rule) => rule.function === FUNCTIONS.reference && rule.holds?.(shown, own) !== false,
          );
        const relation = linked ? lexicon.relationship(shown, own, kind).relation : 'mention';
        add(headingForms(field, linked ? shown : field, kind, lexicon), relation, numbersIn(field));
      }
      const name = kind === 'work' ? creatorField(field) : undefined;
      const nameKind = name && kindOf(name);
      if (name && nameKind) add(headingForms(name, name, nameKind, lexicon), field === heading ? 'creator' : 'mention');
    }
    return withCreatorNumbers(references);
  };
}

/** A `$d` after the subfield belongs to the same heading. */
function spelledOut({ subfields }: DataField, wanted: string): string[] {
  return subfields.flatMap(({ code, value }, index) => {
    const next = subfields[index + 1];
    return code === wanted ? [next?.code === 'd' ? `${value} ${next.value}` : value] : [];
  });
}

/** A name-title heading has no number for its name, but a 5XX with the same name may. */
function withCreatorNumbers(references: Reference[]): Reference[] {
  return references.map((reference) => {
    if (reference.relation !== 'creator') return reference;
    const twin = references.find(
      ({ tag, exact, numbers }) => tag[0] === '5' && exact === reference.exact && numbers.length > 0,
    );
    return twin ? { ...reference, numbers: twin.numbers } : reference;
  });
}

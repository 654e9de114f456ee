import { type DataField, dataFields, isDataField, type MarcRecord, subfieldValue } from '../../formats/marc/record.js';
import { accessPoint } from '../../model/names/heading.js';
import { comparisonKey } from '../../platform/folding.js';
import type { Lexicon } from '../profile/lexicon.js';
import { hasMark, WISHES, withMarks } from './marks.js';

// A 667 is a note for cataloguers only. These functions read it, and return a decision, never its text.

/** Whether a hidden note says that the person does not want their real name, or their date of birth, published. */
export function isWithheldByWish(record: MarcRecord, lexicon: Lexicon, what: 'name' | 'birth'): boolean {
  if (hasMark(record, what)) return true;
  for (const field of record.fields) {
    if (field.tag !== '667' || !isDataField(field)) continue;
    const note = textOf(field);
    const fitsTable = (table: string): boolean => lexicon.table(table)(note) !== undefined;
    if (!fitsTable('hidden-note-wishes')) continue;
    const isAboutBirth = fitsTable('hidden-note-birth');
    // A wish that does not say what it is about counts as one about the name.
    const isOnTopic = what === 'birth' ? isAboutBirth : !isAboutBirth || fitsTable('hidden-note-name');
    if (isOnTopic) return true;
  }
  return false;
}

/** The entity with each of its records marked with the wishes that any of them holds. */
export function withSharedWishes<Entity extends { readonly records: readonly { readonly record: MarcRecord }[] }>(
  entity: Entity,
  lexicon: Lexicon,
): Entity {
  const { records } = entity;
  if (records.length === 1) return entity;
  const wishes = WISHES.filter((wish) => records.some(({ record }) => isWithheldByWish(record, lexicon, wish)));
  return { ...entity, records: records.map((linked) => ({ ...linked, record: withMarks(linked.record, wishes) })) };
}

/** The 400s that a hidden note gives as the real name, unless that goes against the person's wish. */
export function realNamesInNotes(record: MarcRecord, lexicon: Lexicon): DataField[] {
  const keys = dataFields(record, '667').flatMap((field) => realNameKey(textOf(field), lexicon) ?? []);
  if (keys.length === 0 || isWithheldByWish(record, lexicon, 'name')) return [];
  const variants = dataFields(record, '400');
  const realNames = keys.flatMap((key) => variants.find((field) => hasNameKey(field, key, lexicon)) ?? []);
  return [...new Set(realNames)];
}

/** The comparison key of the name in a note such as "Real name: Tamm, Jaan". */
function realNameKey(note: string, lexicon: Lexicon): string | undefined {
  const colon = note.indexOf(':');
  if (colon < 0) return undefined;
  const role = lexicon.table('name-roles')(note.slice(0, colon));
  return role === 'pd:RealName' ? comparisonKey(note.slice(colon + 1)) : undefined;
}

/** A note may give the name with or without its dates. */
function hasNameKey(field: DataField, key: string, lexicon: Lexicon): boolean {
  const forms = [accessPoint(field, lexicon), subfieldValue(field, 'a') ?? ''];
  return forms.some((form) => comparisonKey(form) === key);
}

function textOf({ subfields }: DataField): string {
  return subfields.map(({ value }) => value).join(' ');
}

import {
  type DataField,
  dataFields,
  headingField,
  type MarcRecord,
  subfieldValue,
  subfieldValues,
} from '../../formats/marc/record.js';
import { kindOf } from '../../model/names/heading.js';
import { hasCyrillic } from '../../model/names/transcription.js';
import { IDENTITY_RELATIONS } from '../../model/relations.js';
import { addField, plainField, replaceField, replaceSubfield } from './field-edits.js';
import { bareName } from './offers.js';
import type { ComposeRules } from './rules.js';
import { headingAs, isSameName, mentions, nameForNote } from './same-name.js';

// The fields by which one record names a person's other identities: 500, 663, and 400 with 667.

export type IdentityRole = 'real' | 'pseudonym';

/** A 500 that names another identity. `role` is undefined where the field does not say which is the real one. */
export interface IdentityReference {
  readonly field: DataField;
  readonly role: IdentityRole | undefined;
}

const ROLES: Readonly<Record<string, IdentityRole>> = { 'real-identity': 'real', 'alternate-identity': 'pseudonym' };
/** The subfields that say what a reference is to the heading. */
const RELATIONSHIP_CODES = 'wie4';

/** Leaves out an older record's twin in the other script, which is the same identity. */
export function identityReferencesIn(record: MarcRecord, rules: ComposeRules): IdentityReference[] {
  const heading = headingField(record);
  if (!heading || kindOf(heading) !== 'person') return [];
  const isCyrillic = (field: DataField): boolean => hasCyrillic(bareName(field, rules));
  return dataFields(record, '500')
    .filter((field) => kindOf(field) === 'person')
    .flatMap((field) => {
      const { relation } = rules.lexicon.relationship(field, { kind: 'person', heading }, 'person');
      const isTwin = subfieldValue(field, 'i') === undefined && isCyrillic(field) !== isCyrillic(heading);
      return IDENTITY_RELATIONS.includes(relation) && !isTwin ? [{ field, role: ROLES[relation] }] : [];
    });
}

/** Refers to another identity. A 500 for it keeps its number; a 400 for it goes, since the name now has a record. */
export function withReference(
  record: MarcRecord,
  target: DataField,
  role: IdentityRole,
  rules: ComposeRules,
): MarcRecord {
  const fields = record.fields.filter(
    (field) => !(field.tag === '400' && field.subfields && isSameName(field, target, rules)),
  );
  const rest = { ...record, fields };
  const old = identityReferencesIn(rest, rules).find(({ field }) => isSameName(field, target, rules));
  if (old?.role === role && subfieldValue(old.field, 'i') !== undefined) return rest;
  const reference = old?.field ?? headingAs('5', target);
  const subfields = [
    { code: 'w', value: 'r' },
    { code: 'i', value: rules.identities?.[role] ?? role },
    ...reference.subfields.filter(({ code }) => !RELATIONSHIP_CODES.includes(code)),
  ];
  const next = { ...reference, subfields };
  return old ? replaceField(rest, old.field, next) : addField(rest, next);
}

export function withoutReference(record: MarcRecord, target: DataField, rules: ComposeRules): MarcRecord {
  const old = identityReferencesIn(record, rules).find(({ field }) => isSameName(field, target, rules));
  return old ? replaceField(record, old.field, undefined) : record;
}

export function withVariant(record: MarcRecord, name: DataField, rules: ComposeRules): MarcRecord {
  const hasVariant = dataFields(record, '400').some((field) => isSameName(field, name, rules));
  return hasVariant ? record : addField(record, headingAs('4', name));
}

/** Says in a 667 that a variant is the real name. */
export function withRealNameNote(record: MarcRecord, name: DataField, rules: ComposeRules): MarcRecord {
  const note = rules.identities?.hiddenNote?.replace('{name}', () => bareName(name, rules));
  const hasNote = dataFields(record, '667').some((field) => subfieldValue(field, 'a') === note);
  return note && !hasNote ? addField(record, plainField('667', [{ code: 'a', value: note }])) : record;
}

/** The 663 that names one of these headings. */
export function noteNaming(
  record: MarcRecord,
  headings: readonly DataField[],
  rules: ComposeRules,
): DataField | undefined {
  const isNamed = (text: string): boolean => headings.some((heading) => mentions(text, heading, rules));
  return dataFields(record, '663').find((field) => subfieldValues(field, 'b').some(isNamed));
}

/**
 * A note on joint work is true of the joint pseudonym alone, which is among `headings`. The person's other identities
 * are named in a note of their own.
 */
export function withJointNote(
  record: MarcRecord,
  headings: readonly DataField[],
  text: string,
  rules: ComposeRules,
): MarcRecord {
  const isJoint = (field: DataField): boolean => headings.some((heading) => isSameName(field, heading, rules));
  const noted = withNote(record, noteNaming(record, headings, rules), text, rules, isJoint);
  const isComplete = identityReferencesIn(noted, rules).every(({ field }) => noteNaming(noted, [field], rules));
  const generalText = rules.patterns?.several?.hubNote;
  return isComplete || !generalText ? noted : withNote(noted, undefined, generalText, rules);
}

/** Writes a 663 in the place of `old`. It names each identity of the 500s that it `concerns` and no other 663 names. */
export function withNote(
  record: MarcRecord,
  old: DataField | undefined,
  text: string,
  rules: ComposeRules,
  concerns: (reference: DataField) => boolean = () => true,
): MarcRecord {
  const others = old ? replaceField(record, old, undefined) : record;
  const references = identityReferencesIn(record, rules)
    .map(({ field }) => field)
    .filter((field) => concerns(field) && !noteNaming(others, [field], rules));
  const oldText = old?.subfields.find(({ code }) => code === 'a');
  const noted = old ? subfieldValues(old, 'b') : [];
  const isComplete =
    noted.length === references.length && references.every((field) => noted.some((b) => mentions(b, field, rules)));
  if (old && oldText && isComplete) return replaceField(record, old, replaceSubfield(old, oldText, text));

  const names = references.map((field, index) => {
    const comma = index < references.length - 1 ? ',' : '';
    return { code: 'b', value: nameForNote(field, rules) + comma };
  });
  const note = plainField('663', [{ code: 'a', value: text }, ...names]);
  return old ? replaceField(record, old, note) : addField(record, note);
}

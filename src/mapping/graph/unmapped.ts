import { type Field, headingField, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import { kindOf, nameCodes, statesPeriod } from '../../model/names/heading.js';
import type { PublicForm } from '../privacy/public-form.js';
import { byTag } from '../profile/field-set.js';
import { RECORD_SUBJECTS, type RecordSubject, recordSubjectOf } from '../profile/record-subjects.js';
import type { UnusedField } from '../rules/apply.js';
import type { CompiledProfile } from '../rules/compiled-profile.js';
import { NAME_SUBFIELDS } from '../rules/functions/names.js';
import type { BoundRule } from '../rules/index-rules.js';

/** A field counts as mapped whether or not its entity turns out to be a pseudonym. */
const ANY_RECORD = { pseudonym: true };
const USUAL_CODES = 'abcdefghijklmnopqrstuvwxyz0123456789';

/**
 * The public fields and subfields of a record that the profile does not ignore on purpose, and that no rule reads.
 * `unusedFields` has those that have rules, but gave neither a statement nor a finding.
 */
export type UnmappedFinder = (record: MarcRecord, unusedFields?: readonly UnusedField[]) => string[];

/** For a tag, the codes of the subfields that are read or ignored in every field. */
type PlainCodes = (tag: string) => string;

export function unmappedFinder(profile: CompiledProfile, form: PublicForm): UnmappedFinder {
  const plainCodesOf = (subject: RecordSubject): PlainCodes =>
    byTag((tag) => plainCodes(tag, profile.rulesFor[subject](tag), profile.ignored(tag)));
  const plainCodesFor = new Map(RECORD_SUBJECTS.map((subject) => [subject, plainCodesOf(subject)]));
  return (record, unusedFields = []) => unmappedParts(profile, form, plainCodesFor, record, unusedFields);
}

function unmappedParts(
  profile: CompiledProfile,
  form: PublicForm,
  plainCodesFor: ReadonlyMap<RecordSubject, PlainCodes>,
  record: MarcRecord,
  unusedFields: readonly UnusedField[],
): string[] {
  const heading = headingField(record);
  const kind = heading && kindOf(heading);
  if (!heading || !kind) return [];
  const subject = recordSubjectOf(heading, kind);
  const rulesFor = profile.rulesFor[subject];
  const plainCodesOfTag = plainCodesFor.get(subject) as PlainCodes;
  const parts: string[] = [];
  for (const field of record.fields) {
    const ignored = profile.ignored(field.tag);
    if (ignored === true) continue;
    const rules = rulesFor(field.tag);
    if (rules.length > 0 && hasOnlyCodes(field, plainCodesOfTag(field.tag))) continue;
    const publicField = form.field(field);
    if (publicField) parts.push(...unmappedPartsOfField(publicField, rules, ignored));
  }
  for (const { index, code: unusedCode } of unusedFields) {
    const field = form.field(record.fields[index] as Field);
    const ignored = field ? profile.ignored(field.tag) : true;
    if (!field || ignored === true) continue;
    if (unusedCode) {
      if (!ignored.includes(unusedCode)) parts.push(`${field.tag} $${unusedCode}`);
      continue;
    }
    const hasContent = field.subfields?.some(({ code }) => !ignored.includes(code));
    // Subfields that no rule reads are listed already.
    const isListed = unmappedPartsOfField(field, rulesFor(field.tag), ignored).length > 0;
    if (hasContent && !isListed) parts.push(field.tag);
  }
  return parts.length > 1 ? [...new Set(parts)] : parts;
}

function unmappedPartsOfField(field: Field, rules: readonly BoundRule[], ignoredCodes: string): string[] {
  const applicable = rules.filter(({ holds }) => !holds || !isDataField(field) || holds(field, ANY_RECORD));
  if (applicable.length === 0) return [field.tag];
  const isMapped = (code: string): boolean =>
    ignoredCodes.includes(code) || applicable.some((rule) => readsCode(rule, code, field));
  const unmapped = (field.subfields ?? []).filter(({ code }) => !isMapped(code));
  return unmapped.map(({ code }) => `${field.tag} $${code}`);
}

/** These spare most fields the full test: a rule without conditions reads them, or they are ignored beside such a rule. */
function plainCodes(tag: string, rules: readonly BoundRule[], ignored: true | string): string {
  const unconditional = rules.filter(({ holds }) => !holds);
  if (unconditional.length === 0 || ignored === true) return '';
  // What an 880 holds differs from field to field, and in a 5XX so does the meaning of `$s` and `$t`.
  const varies = (code: string): boolean => tag === '880' || (tag[0] === '5' && 'st'.includes(code));
  const anyField = { tag, ind1: ' ', ind2: ' ', subfields: [] };
  const isAlwaysRead = (code: string): boolean =>
    !varies(code) && unconditional.some((rule) => readsCode(rule, code, anyField));
  return ignored + [...USUAL_CODES].filter(isAlwaysRead).join('');
}

function hasOnlyCodes({ subfields = [] }: Field, codes: string): boolean {
  for (const { code } of subfields) {
    if (!codes.includes(code)) return false;
  }
  return true;
}

/** A rule that reads a name takes only the subfields that this form of name has: `$e` of a 111, but not of a 100. */
function readsCode({ reads }: BoundRule, code: string, field: Field): boolean {
  if (reads === code) return true;
  if (!reads.includes(code)) return false;
  if (code === 'a' || !isDataField(field) || !reads.includes(NAME_SUBFIELDS)) return true;
  if ((code === 's' || code === 't') && statesPeriod(field)) return true;
  return nameCodes(field).includes(code) || reads.replace(NAME_SUBFIELDS, '').includes(code);
}

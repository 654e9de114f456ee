import {
  type DataField,
  dataFields,
  type Field,
  headingField,
  isDataField,
  type MarcRecord,
  SIERRA_FIELD,
  subfieldValue,
  subfieldValues,
} from '../../formats/marc/record.js';
import { combiner } from '../merge/combine.js';
import { subfieldText } from '../merge/fields.js';
import { loadMergeRule } from '../merge/rule.js';
import { addField, replaceField } from './field-edits.js';
import type { Cataloguer } from './form.js';
import { withDatesOf, withOldHeading } from './rename.js';
import type { ComposeRules } from './rules.js';
import { isSameName, mentions } from './same-name.js';

// Merges two records that a cataloguer has found to be one entity. Unlike the duplicates that `merge` finds, they may
// have different headings, and may refer to each other. No text moves to another tag, so what is private stays so.

export interface MergedPair {
  readonly record: MarcRecord;
  /** The lost record's fields that contradict the kept record, or have no place in it. */
  readonly leftOut: Field[];
}

/** These describe the lost record, not the entity, so nobody misses them. */
const ABOUT_THE_RECORD = /^(?:00\d|040|1\d\d)$/;

export function mergePair(kept: MarcRecord, lost: MarcRecord, by: Cataloguer, rules: ComposeRules): MergedPair {
  const headings = [kept, lost].map(headingField).filter((heading) => heading !== undefined);
  const own = withoutReferencesTo(kept, headings, rules);
  const offered = withoutReferencesTo(lost, headings, rules).fields.flatMap((field) =>
    asOffered(field, own, lost, rules),
  );
  const shipped = loadMergeRule(undefined);
  const rule = { ...shipped, gain: [...shipped.gain, ...(rules.merge?.gain ?? [])] };
  const combined = combiner(rule, by.agency)(own, { ...lost, fields: offered });

  const refused = combined.changes.filter(({ action }) => action !== 'gained');
  const notGained = offered.filter((field) =>
    refused.some((change) => change.field === field.tag && change.value === subfieldText(field)),
  );
  const isJoined = (field: Field): field is DataField =>
    isDataField(field) && (rules.merge?.join ?? []).includes(field.tag);
  const record = notGained.filter(isJoined).reduce(withJoinedField, combined.record);
  return {
    record: withOldHeading(lost, record, rules),
    leftOut: notGained.filter((field) => !isJoined(field) && !ABOUT_THE_RECORD.test(field.tag)),
  };
}

/** A field of the lost record as the kept one may gain it, if at all. */
function asOffered(field: Field, kept: MarcRecord, lost: MarcRecord, rules: ComposeRules): Field[] {
  if (!isDataField(field)) return [field];
  // A code that hides the lost record must not hide the kept one unasked. Saving the merge asks about it.
  if (holdsSierraCodes(field, rules)) return [];
  if (!field.tag.startsWith('4')) return [field];
  const hasLostDates = subfieldValue(field, 'd') === undefined || withDatesOf(lost, field, rules) === field;
  const variant = hasLostDates ? withDatesOf(kept, field, rules) : field;
  const names = kept.fields.filter(isDataField).filter(({ tag }) => /^[14]/.test(tag));
  return names.some((name) => isSameName(name, variant, rules)) ? [] : [variant];
}

function holdsSierraCodes(field: DataField, { sierraPlaces }: ComposeRules): boolean {
  return subfieldValue(field, '2') === SIERRA_FIELD.source || sierraPlaces.some(({ tag }) => tag === field.tag);
}

/** After the merge, a reference between the two would lead from the record to itself. */
function withoutReferencesTo(record: MarcRecord, headings: readonly DataField[], rules: ComposeRules): MarcRecord {
  const fields = record.fields.flatMap((field): Field[] => {
    if (!isDataField(field)) return [field];
    if (field.tag.startsWith('5')) return headings.some((heading) => isSameName(field, heading, rules)) ? [] : [field];
    if (field.tag !== '663') return [field];
    const subfields = field.subfields.filter(
      ({ code, value }) => code !== 'b' || !headings.some((heading) => mentions(value, heading, rules)),
    );
    if (subfields.length === field.subfields.length) return [field];
    return subfields.some(({ code }) => code === 'b') ? [{ ...field, subfields }] : [];
  });
  return { ...record, fields };
}

/** A field that may not repeat gains the subfields that it lacks. */
function withJoinedField(record: MarcRecord, field: DataField): MarcRecord {
  const [own] = dataFields(record, field.tag);
  if (!own) return addField(record, field);
  const lacking = field.subfields.filter(({ code, value }) => !subfieldValues(own, code).includes(value));
  return replaceField(record, own, { ...own, subfields: [...own.subfields, ...lacking] });
}

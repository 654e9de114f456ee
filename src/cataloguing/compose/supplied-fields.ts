import {
  dataFields,
  type Field,
  headingField,
  isDataField,
  type MarcRecord,
  subfieldValue,
} from '../../formats/marc/record.js';
import { marcLanguageCode } from '../../mapping/profile/code-lists.js';
import { UserError } from '../../platform/errors.js';
import { addField, replaceField, typedValue } from './field-edits.js';
import { followOldHeading } from './follow.js';
import type { Cataloguer } from './form.js';
import type { ComposeRules, TemplateRule } from './rules.js';
import { withCodesAtPlaces } from './sierra-places.js';
import { fittingTemplate } from './templates.js';
import { escapedForText, recordToText, textToRecord } from './text.js';

// The fields that nobody types: those of a new record, of a copied one, and what a save adds.

/** Reads the profile's lines of fields, with their `{placeholders}` filled in. */
function filledIn(lines: string, by: Cataloguer, rules: ComposeRules): MarcRecord {
  const day = by.now.toISOString().slice(0, 10);
  const values = new Map(
    Object.entries({
      language: marcLanguageCode(rules.language) ?? 'und',
      ...rules.values,
      ...rules.agencies?.[by.agency],
      agency: escapedForText(typedValue(by.agency)),
      cataloguer: escapedForText(typedValue(by.name)),
      yymmdd: day.slice(2).replaceAll('-', ''),
      'yyyy-mm': day.slice(0, 7),
    }),
  );
  const text = lines.replace(/\{([\w-]+)\}/g, (placeholder, name: string) => values.get(name) ?? placeholder);
  const { record, errors } = textToRecord(text);
  const [error] = errors;
  if (error) throw new UserError(`The profile's line "${lines.split('\n')[error.line - 1]}": ${error.message.en}`);
  return record;
}

/** A record that lacks only what the form gives. It has no number yet. */
export function blankRecord(template: TemplateRule, by: Cataloguer, rules: ComposeRules): MarcRecord {
  return withCodesAtPlaces(suppliedRecord(template, by, rules), rules.sierraPlaces);
}

function suppliedRecord(template: TemplateRule, by: Cataloguer, rules: ComposeRules): MarcRecord {
  const { leader, fields } = filledIn(`${rules.record ?? ''}\n${template.fields ?? ''}`, by, rules);
  return fields.reduce(addField, { leader, fields: [] });
}

/** Another agency's record keeps all that it has, and gains the fields of a new record that it lacks. */
export function copiedRecord(pasted: MarcRecord, by: Cataloguer, rules: ComposeRules): MarcRecord {
  const template = fittingTemplate(pasted, rules);
  const credited = withAgency(pasted, by.agency);
  if (!template) return credited;
  const isLacking = (field: Field): boolean => !pasted.fields.some((own) => roleOf(own) === roleOf(field));
  const supplied = suppliedRecord(template, by, rules).fields.filter(isLacking).reduce(addField, credited);
  const completed = withCodesAtPlaces(supplied, rules.sierraPlaces);
  const heading = headingField(completed);
  // The other agency's variants stay as they are, so only the name and the dates are followed.
  return heading ? followOldHeading(completed, undefined, { ...template, sharedParts: [] }, rules) : completed;
}

/** Fields with one tag do the same work, unless their `$2` names different sources. */
function roleOf(field: Field): string {
  return `${field.tag} ${isDataField(field) ? (subfieldValue(field, '2') ?? '') : ''}`;
}

/** The record as it is saved. `saved` is its last version, if it has one. An unchanged record gains nothing. */
export function stampedRecord(
  record: MarcRecord,
  by: Cataloguer,
  saved: MarcRecord | undefined,
  rules: ComposeRules,
): MarcRecord {
  if (saved && recordToText(saved) === recordToText(record)) return record;
  const time = { tag: '005', value: `${by.now.toISOString().slice(0, 19).replace(/\D/g, '')}.0` };
  const oldTime = record.fields.find(({ tag }) => tag === '005');
  const timed = oldTime ? replaceField(record, oldTime, time) : addField(record, time);
  if (!saved) return timed;
  // Leader/05 goes from "new" to "corrected".
  const leader = timed.leader.replace(/^(.{5})[na]/, '$1c');
  const signatures = filledIn(rules.changed ?? '', by, rules).fields;
  return signatures.reduce(withSignature, withAgency({ ...timed, leader }, by.agency));
}

/** 040 $d names each agency that changes a record, unless that agency was the last to work on it. */
function withAgency(record: MarcRecord, agency: string): MarcRecord {
  const [field] = dataFields(record, '040');
  if (!field || agency === '') return record;
  const last = field.subfields.findLast(({ code }) => code === 'd')?.value ?? subfieldValue(field, 'a');
  if (last?.trim() === agency) return record;
  return replaceField(record, field, { ...field, subfields: [...field.subfields, { code: 'd', value: agency }] });
}

/** Adds the subfields to the record's field with that tag, but not one that it has already. */
function withSignature(record: MarcRecord, signature: Field): MarcRecord {
  const field = dataFields(record, signature.tag).at(-1);
  if (!field || !isDataField(signature)) return addField(record, signature);
  const added = signature.subfields.filter(({ value }) => !field.subfields.some((own) => own.value === value));
  return replaceField(record, field, { ...field, subfields: [...field.subfields, ...added] });
}

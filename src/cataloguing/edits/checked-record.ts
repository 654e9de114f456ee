// Holds a cataloguer's record to what the input readers guarantee, since a build keeps it without reading it.
import { type Field, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import type { Profile } from '../../mapping/load-profile.js';
import { withoutMarks } from '../../mapping/privacy/marks.js';
import { UserError } from '../../platform/errors.js';

const LEADER = /^[ -~]{24}$/;
const TAG = /^[0-9A-Za-z]{3}$/;
const ONE_CHARACTER = /^[ -~]$/;
const CONTROL_CHARACTERS = /[\p{Cc}\p{Cs}\ufffe\uffff]+/gu;

/** The record in NFC, without control characters and empty parts. Refuses one that a build would reject, by `name`. */
export function checkedRecord(given: MarcRecord, profile: Profile, name: string): MarcRecord {
  function refuse(reason: string): never {
    throw new UserError(`${name} was not saved: ${reason}.`);
  }
  function checkedField(field: Field): Field {
    const { tag } = field;
    if (!TAG.test(tag)) refuse(`"${tag}" is not a tag`);
    if (!isDataField(field)) return { tag, value: cleanText(field.value) };
    const { ind1, ind2 } = field;
    const characters = [ind1, ind2, ...field.subfields.map(({ code }) => code)];
    if (!characters.every((each) => ONE_CHARACTER.test(each))) {
      refuse(`an indicator or a subfield code of its ${tag} is not one plain character`);
    }
    const subfields = field.subfields.map(({ code, value }) => ({ code, value: cleanText(value) }));
    return { tag, ind1, ind2, subfields: subfields.filter(({ value }) => value.trim() !== '') };
  }

  if (!LEADER.test(given.leader)) refuse('its leader does not have 24 plain characters');
  const record = { leader: given.leader, fields: withoutMarks(given).fields.map(checkedField).filter(hasContent) };
  const classification = profile.classify(record);
  if (classification.status === 'rejected') refuse(classification.reason);
  return record;
}

function cleanText(text: string): string {
  return text.replace(CONTROL_CHARACTERS, ' ').normalize('NFC');
}

function hasContent(field: Field): boolean {
  return isDataField(field) ? field.subfields.length > 0 : field.value.trim() !== '';
}

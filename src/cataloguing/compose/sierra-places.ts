// Sierra's codes stand in `SIERRA_FIELD`, unless the settings name the subfields in which the library's exports have them.
import type { SierraSettings } from '../../dataset/settings/privacy.js';
import { type DataField, dataFields, type MarcRecord, SIERRA_FIELD, subfieldValue } from '../../formats/marc/record.js';
import { isSierraField } from '../../records/edits/field-changes.js';
import { addField, plainField, replaceField, setSubfield } from './field-edits.js';

export interface SierraPlace {
  /** The subfield of `SIERRA_FIELD` whose place this takes. */
  readonly standsFor: string;
  readonly tag: string;
  readonly code: string;
}

export function sierraPlacesOf(settings: SierraSettings): SierraPlace[] {
  return (['register', 'visibility'] as const).flatMap((name) => {
    const place = settings[name];
    return place ? [{ standsFor: SIERRA_FIELD[name], tag: place.slice(0, 3), code: place.slice(-1) }] : [];
  });
}

/** The library's own field with the place's tag: the one that has the code, else the first. */
export function fieldAtPlace(record: MarcRecord, { tag, code }: SierraPlace): DataField | undefined {
  const fields = dataFields(record, tag).filter((field): boolean => !isSierraField(field));
  return fields.find((field) => subfieldValue(field, code) !== undefined) ?? fields[0];
}

/** An empty value removes the code. */
export function withCodeAtPlace(record: MarcRecord, place: SierraPlace, value: string): MarcRecord {
  const old = fieldAtPlace(record, place);
  const field = setSubfield(old ?? plainField(place.tag, []), place.code, value);
  const next = field.subfields.length > 0 ? field : undefined;
  if (old) return replaceField(record, old, next);
  return next ? addField(record, next) : record;
}

/** Moves the codes that have a place out of `SIERRA_FIELD`. A place that has a code keeps it. */
export function withCodesAtPlaces(record: MarcRecord, places: readonly SierraPlace[]): MarcRecord {
  let result = record;
  for (const place of places) {
    const field = result.fields.find(isSierraField);
    const value = field && subfieldValue(field, place.standsFor);
    if (!field || value === undefined) continue;
    result = replaceField(result, field, setSubfield(field, place.standsFor, ''));
    const own = fieldAtPlace(result, place);
    if (!own || subfieldValue(own, place.code) === undefined) result = withCodeAtPlace(result, place, value);
  }
  return result;
}

import { type PrivacySettings, tagText } from '../../dataset/settings/privacy.js';
import { type DataField, type Field, headingField, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import { tagNumber } from '../../formats/marc/tags.js';
import { formTag, kindOf } from '../../model/names/heading.js';
import { byTag, fieldSet } from '../profile/field-set.js';
import type { CompiledProfile } from '../rules/compiled-profile.js';
import { birthDateCutter, birthYearsOf, mayBeAlive } from './birth-dates.js';
import { hiddenNameTest } from './hidden-names.js';
import { isWithheldByWish } from './hidden-notes.js';

/** No profile can publish these. */
export const ALWAYS_PRIVATE = ['667', '9XX'];
/** What is removed for someone who does not want their date of birth known. */
const BIRTH_FIELDS = ['046 $f', '548', '670 $b'];

/** Everything that is published is made from a record's public form. */
export interface PublicForm {
  /** The field without what is private in every record, or undefined if nothing of it may be published. */
  field<Given extends Field>(field: Given): Given | undefined;
  /**
   * The record's public fields. A private field leaves `undefined` in its place, so that the others keep their indexes.
   * `withheld` holds the indexes of the fields that name a hidden record. `onUncertain` is told of each field that is
   * withheld because it may hold a birthday.
   */
  fields(
    record: MarcRecord,
    withheld: readonly number[],
    onUncertain?: (field: DataField) => void,
  ): (Field | undefined)[];
  /** The record with only its public fields. */
  record(record: MarcRecord, withheld: readonly number[]): MarcRecord;
}

/** Applies the profile's and the user's privacy settings. */
export function publicForm(
  { lexicon, privateFields, lifeOf }: Pick<CompiledProfile, 'lexicon' | 'privateFields' | 'lifeOf'>,
  privacy: PrivacySettings,
): PublicForm {
  const listed = [...ALWAYS_PRIVATE, ...privateFields, ...privacy.withhold];
  const listedAsPrivate = fieldSet([...listed, ...successorsOf(listed, lexicon)]);
  // Tags such as CAT and OWN are a library system's own, and name its staff.
  const privatePartOf = byTag((tag) => (tagNumber(tag) < 0 ? true : listedAsPrivate(tag)));
  const birthPartOf = fieldSet(BIRTH_FIELDS);
  const cutter = privacy.livingBirthYearOnly ? birthDateCutter(lexicon) : undefined;

  function publicField(field: Field): Field | undefined {
    const privatePart = privatePartOf(field.tag);
    if (privatePart === '' && !cutter && field.tag !== '880') return field;
    const remainder = without(field, privatePart);
    if (!remainder || !isDataField(remainder)) return remainder;
    const shown = remainder.tag === '880' ? publicOtherScript(remainder) : remainder;
    return shown && cutter ? cutter.inName(shown) : shown;
  }

  /** An 880 repeats the field that its `$6` names, and is as private as that. Without `$6` it might repeat any field. */
  function publicOtherScript(field: DataField): DataField | undefined {
    const linkedTag = formTag(field);
    return linkedTag === '880' ? undefined : without(field, privatePartOf(linkedTag));
  }

  function publicFields(
    record: MarcRecord,
    withheld: readonly number[],
    onUncertain?: (field: DataField) => void,
  ): (Field | undefined)[] {
    let fields = record.fields.map(publicField);
    if (withheld.length > 0) {
      const revealsHiddenName = hiddenNameTest(record, withheld, lexicon);
      fields = fields.map((field, index) => (withheld.includes(index) ? undefined : field));
      fields = mapDataFields(fields, (field) => (revealsHiddenName(field) ? undefined : field));
    }
    if (isWithheldByWish(record, lexicon, 'birth')) {
      fields = mapDataFields(fields, (field) => without(field, birthPartOf(formTag(field))));
    }
    if (cutter && describesPerson(record)) {
      const headingAlone = { ...record, fields: [headingField(record) as DataField] };
      const accounts = [lifeOf(record), lifeOf(headingAlone)];
      if (mayBeAlive(accounts)) {
        const birthYears = birthYearsOf(accounts);
        fields = mapDataFields(fields, (field) => {
          const cut = cutter.inOwnField(field, birthYears);
          if (!cutter.isUncertain(cut, birthYears)) return ifAnyContent(cut);
          onUncertain?.(field);
          return undefined;
        });
      }
    }
    return fields;
  }

  return {
    field: publicField as PublicForm['field'],
    fields: publicFields,
    record: (record, withheld) => ({
      leader: record.leader,
      fields: publicFields(record, withheld).filter((field) => field !== undefined),
    }),
  };
}

/** Where newer rules have moved a field's text to another tag, that tag is withheld with it. */
function successorsOf(patterns: readonly (string | number)[], { table }: CompiledProfile['lexicon']): string[] {
  const successorOf = table('successor-fields');
  return patterns.flatMap((pattern) => successorOf(tagText(pattern).replace(/ *[$|]/, ' $')) ?? []);
}

function describesPerson(record: MarcRecord): boolean {
  const heading = headingField(record);
  return heading !== undefined && kindOf(heading) === 'person';
}

function mapDataFields(
  fields: readonly (Field | undefined)[],
  change: (field: DataField) => DataField | undefined,
): (Field | undefined)[] {
  return fields.map((field) => (field && isDataField(field) ? change(field) : field));
}

/** Removes what a `FieldSet` gives: the whole field for `true`, or else the subfields with these codes. */
function without<Given extends Field>(field: Given, codes: true | string): Given | undefined {
  if (codes === true) return undefined;
  if (codes === '' || !field.subfields?.some(({ code }) => codes.includes(code))) return field;
  return ifAnyContent({ ...field, subfields: field.subfields.filter(({ code }) => !codes.includes(code)) });
}

/** The field, unless all that is left of it is control subfields such as `$2` and `$6`. */
function ifAnyContent<Given extends Pick<DataField, 'subfields'>>(field: Given): Given | undefined {
  return field.subfields.some(({ code }) => code >= 'a' || code === '0' || code === '1') ? field : undefined;
}

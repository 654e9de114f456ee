// Tells what the public form leaves out of a record, and why. It has no privacy rules of its own: it makes the public
// form several times, each time with one more kind of rule, and sees what each takes away.
import { isDeepStrictEqual } from 'node:util';
import type { PrivacySettings } from '../../dataset/settings/privacy.js';
import type { Field, MarcRecord } from '../../formats/marc/record.js';
import type { Profile } from '../../mapping/load-profile.js';
import { publicForm } from '../../mapping/privacy/public-form.js';
import type { PrivacyReason, PrivatePart } from './types.js';

const WHY: Readonly<Record<PrivacyReason, PrivatePart['why']>> = {
  always: {
    en: 'Notes for cataloguers and local fields are never published.',
    et: 'Kataloogija märkusi ja kohalikke välju ei avaldata kunagi.',
  },
  profile: {
    en: 'The cataloguing profile keeps this private.',
    et: 'Kataloogimisprofiili järgi seda ei avaldata.',
  },
  settings: {
    en: "The dataset's privacy settings withhold this.",
    et: 'Andmestiku privaatsusseadete järgi seda ei avaldata.',
  },
  'birth-wish': {
    en: 'The person does not want their date of birth published.',
    et: 'Isik ei soovi oma sünniaja avaldamist.',
  },
  'names-hidden-record': {
    en: 'This names a hidden record.',
    et: 'Siin on peidetud kirje nimi.',
  },
  'living-person': {
    en: 'Of someone who may be alive, only the year of birth is published.',
    et: 'Kui isik võib olla elus, avaldatakse ainult tema sünniaasta.',
  },
};

/** `withheld` holds the indexes of the fields that linking found to name a hidden record. */
export function privatePartsOf(
  record: MarcRecord,
  withheld: readonly number[],
  profile: Profile,
  privacy: PrivacySettings,
): PrivatePart[] {
  const noSettings = { ...privacy, withhold: [], livingBirthYearOnly: false };
  const byList = publicForm(profile, { ...noSettings, withhold: privacy.withhold });
  const stages: [PrivacyReason, (Field | undefined)[]][] = [
    ['always', record.fields.map(publicForm({ ...profile, privateFields: [] }, noSettings).field)],
    ['profile', record.fields.map(publicForm(profile, noSettings).field)],
    ['settings', record.fields.map(byList.field)],
    ['birth-wish', byList.fields(record, [])],
    ['names-hidden-record', byList.fields(record, withheld)],
  ];
  const published = publicForm(profile, privacy).fields(record, withheld);
  stages.push(['living-person', published]);

  return record.fields.flatMap((field, index): PrivatePart[] => {
    const shownAs = published[index];
    if (isDeepStrictEqual(shownAs, field)) return [];
    // The reason is the first kind of rule that leaves no more than is published.
    const [reason = 'living-person'] = stages.find(([, fields]) => isDeepStrictEqual(fields[index], shownAs)) ?? [];
    const part = { field: index, reason, why: WHY[reason] };
    return [shownAs ? { ...part, shownAs, subfields: changedSubfields(field, shownAs) } : part];
  });
}

function changedSubfields({ subfields = [] }: Field, { subfields: shown = [] }: Field): number[] {
  const isShown = (index: number): boolean => shown.some((each) => isDeepStrictEqual(each, subfields[index]));
  return [...subfields.keys()].filter((index) => !isShown(index));
}

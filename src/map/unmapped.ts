import { headingField, isDataField, type MarcRecord } from '../marc/record.js';
import { kindOf } from '../names/heading.js';
import type { Profile } from '../profile/load.js';
import type { PublicForm } from '../profile/public-form.js';
import { subjectOf } from '../profile/rules/reading.js';

/** The public fields and subfields of a record that no rule reads and that the profile does not ignore on purpose. */
export function unmappedParts(profile: Profile, form: PublicForm, record: MarcRecord): string[] {
  const heading = headingField(record);
  const kind = heading && kindOf(heading);
  if (!heading || !kind) return [];
  const rulesFor = profile.rulesFor[subjectOf(heading, kind)];
  const parts = new Set<string>();
  for (const whole of record.fields) {
    const ignored = profile.ignored(whole.tag);
    const field = ignored === true ? undefined : form.field(whole);
    if (!field || ignored === true) continue;
    const rules = rulesFor(field.tag).filter(
      ({ holds }) => !holds || !isDataField(field) || holds(field, { pseudonym: true }),
    );
    if (rules.length === 0) parts.add(field.tag);
    else {
      for (const { code } of field.subfields ?? []) {
        if (!ignored.includes(code) && !rules.some(({ reads }) => reads.includes(code)))
          parts.add(`${field.tag} $${code}`);
      }
    }
  }
  return [...parts];
}

import type { NameKeyLookup } from '../../../cataloguing/draft/drafts.js';
import type { DataField, MarcRecord } from '../../../formats/marc/record.js';
import { headingForms } from '../../../mapping/facts/heading-forms.js';
import type { Profile } from '../../../mapping/load-profile.js';
import { kindOf } from '../../../model/names/heading.js';

/** The name that a 4XX or a 5XX gives, without its codes and its relationship. */
export function nameInField({ subfields }: DataField): string {
  const parts = subfields.filter(({ code }) => code >= 'a' && code !== 'w' && code !== 'i');
  return parts.map(({ value }) => value).join(' ');
}

/** The saved records whose heading is the name in a 5XX. */
export function recordsNamedBy(
  field: DataField,
  profile: Profile,
  lookup: NameKeyLookup,
): { id: string; record: MarcRecord }[] {
  return lookup.named(headingForms(field, field, kindOf(field) ?? 'person', profile.lexicon).key);
}

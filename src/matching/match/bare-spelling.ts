import type { NameFrequencies } from './frequencies.js';
import type { NameFit } from './name-fit.js';
import type { PreparedPerson } from './prepared-person.js';
import { areBothListed } from './vocabulary.js';

/**
 * People often leave diacritics out, but a short word without them may be another name: Mart is not Märt, nor Saar Säär.
 * That is so if the table of forenames has both, or if the bare spelling is as usual in the dataset as the other.
 * It is not so if the record itself has the bare spelling in a variant.
 */
export function bareSpellingMayBeOtherName(
  { shortStripped = [] }: NameFit,
  { forms }: PreparedPerson,
  frequencies: NameFrequencies,
): boolean {
  return shortStripped.some(({ asked, own }) => {
    const isInRecord = forms.some(({ form }) => form.some(({ word }) => word.exact === asked.word.exact));
    if (isInRecord) return false;
    return areBothListed(asked.word, own.word) || frequencies.isUsualSpelling(asked.word, own.word);
  });
}

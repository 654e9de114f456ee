import type { Word } from '../../query/search/words.js';

/** What the dataset's names, taken together, tell about a word. */
export interface NameFrequencies {
  /** Whether any person bears it. */
  isName(word: Word): boolean;
  isRare(surname: Word): boolean;
  isCommon(forename: Word): boolean;
  /** Whether a spelling without diacritics is as usual as the one with them: Saar beside Säär, but not Tonu beside Tõnu. */
  isUsualSpelling(bare: Word, accented: Word): boolean;
}

/** For a comparison of two persons outside any dataset. */
export const NO_FREQUENCIES: NameFrequencies = {
  isName: () => false,
  isRare: () => false,
  isCommon: () => false,
  isUsualSpelling: () => false,
};

/** With so few bearers of a surname, an initial and a year agree by chance less than once in a hundred times. */
const RARE_SURNAME = 6;
/** A forename is common if one person in a hundred bears it. A small dataset cannot tell, hence the least number. */
const COMMON_FORENAME = { share: 0.01, leastBearers: 20 };
const CACHE_SIZE = 20_000;

/** Spellings are compared by up to this many bearers. */
const MOST_COUNTED = 2000;

/**
 * `countBearers` gives the number of persons with a word in their names. `countSpelling` gives the number of those who
 * have it in exactly that spelling, and not in the other. Both may stop counting at the limit.
 */
export function nameFrequencies(
  persons: number,
  countBearers: (word: Word, limit: number) => number,
  countSpelling: (word: Word, other: Word, limit: number) => number = () => 0,
): NameFrequencies {
  const commonFrom = Math.max(Math.ceil(persons * COMMON_FORENAME.share), COMMON_FORENAME.leastBearers);
  const common = new Map<string, boolean>();
  return {
    isName: (word) => countBearers(word, 1) > 0,
    isRare: (word) => countBearers(word, RARE_SURNAME + 1) <= RARE_SURNAME,
    isCommon(word) {
      if (common.size >= CACHE_SIZE) common.clear();
      const answer = common.get(word.plain) ?? countBearers(word, commonFrom) >= commonFrom;
      common.set(word.plain, answer);
      return answer;
    },
    isUsualSpelling(bare, accented) {
      const bareBearers = countSpelling(bare, accented, MOST_COUNTED);
      if (bareBearers === 0 || bareBearers === MOST_COUNTED) return bareBearers > 0;
      return countSpelling(accented, bare, bareBearers + 1) <= bareBearers;
    },
  };
}

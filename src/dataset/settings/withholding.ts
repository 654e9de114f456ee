// Compares and combines the settings that withhold something.
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from './pipeline.js';
import { FIELD_PATTERN, tagText, type WithholdingSettings } from './privacy.js';
import type { Pipeline } from './read-pipeline.js';
import { asVocabularyFile } from './vocabularies.js';

/** The settings that withhold all that either does. Where they name two places for one code, the later one holds. */
export function strictest(earlier: WithholdingSettings, later: WithholdingSettings): WithholdingSettings {
  return {
    privacy: {
      livingBirthYearOnly: earlier.privacy.livingBirthYearOnly || later.privacy.livingBirthYearOnly,
      withhold: [...later.privacy.withhold, ...notCovered(earlier.privacy.withhold, later.privacy.withhold)],
      realNamesFromHiddenNotes: earlier.privacy.realNamesFromHiddenNotes && later.privacy.realNamesFromHiddenNotes,
    },
    sierra: { ...earlier.sierra, ...later.sierra },
  };
}

/** Each way in which `after` withholds less than `before`, in words. */
export function loosenings(before: WithholdingSettings, after: WithholdingSettings): string[] {
  const ways = notCovered(before.privacy.withhold, after.privacy.withhold).map(
    (pattern) => `${tagText(pattern)} is no longer withheld`,
  );
  if (before.privacy.livingBirthYearOnly && !after.privacy.livingBirthYearOnly) {
    ways.push('the birth dates of living people are no longer cut to the year (livingBirthYearOnly)');
  }
  if (!before.privacy.realNamesFromHiddenNotes && after.privacy.realNamesFromHiddenNotes) {
    ways.push('real names are marked from hidden notes (realNamesFromHiddenNotes)');
  }
  const { visibility } = before.sierra;
  if (visibility !== undefined && visibility !== after.sierra.visibility) {
    ways.push(`the code in ${visibility} no longer hides a record (sierra.visibility)`);
  }
  return ways;
}

export interface CompletedSettings {
  readonly settings: Settings;
  /** The keys whose values come from the dataset and are not the default, each as `key: value`. */
  readonly kept: readonly string[];
}

/**
 * A pipeline file's settings, with the dataset's value for each key that it leaves out and whose default could publish
 * more, change every IRI or lose a vocabulary. The other keys return to their defaults.
 */
export function withRememberedKeys({ settings, statedKeys }: Pipeline, remembered: Settings): CompletedSettings {
  const kept: string[] = [];
  function complete<Group extends object>(given: Group, earlier: Group, keys: (keyof Group & string)[], prefix = '') {
    const group = { ...given };
    for (const key of keys) {
      const value = earlier[key];
      if (statedKeys.includes(prefix + key) || String(value) === String(given[key])) continue;
      group[key] = value;
      kept.push(`${prefix}${key}: ${Array.isArray(value) ? `[${value.map(tagText).join(', ')}]` : value}`);
    }
    return group;
  }
  const { privacy, sierra } = remembered;
  // The dataset may hold the only copy of a vocabulary.
  const keepsVocabularies = !statedKeys.includes('vocabularies') && remembered.vocabularies.length > 0;
  if (keepsVocabularies)
    kept.push(`vocabularies: [${remembered.vocabularies.map((each) => asVocabularyFile(each).path).join(', ')}]`);
  return {
    settings: {
      ...complete(settings, remembered, ['base', 'profile', 'profiles']),
      vocabularies: keepsVocabularies ? remembered.vocabularies : settings.vocabularies,
      privacy: complete(settings.privacy, privacy, Object.keys(privacy) as (keyof typeof privacy)[], 'privacy.'),
      sierra: complete(settings.sierra, sierra, Object.keys(sierra) as (keyof typeof sierra)[], 'sierra.'),
    },
    kept,
  };
}

/** The remembered keys that a pipeline file leaves out and so returns to their defaults, each with the value that it had. */
export function resetKeys({ settings, statedKeys }: Pipeline, remembered: Settings): string[] {
  const given = new Map(resettableValues(settings));
  return resettableValues(remembered)
    .filter(([key, value]) => !statedKeys.includes(key) && !isDeepStrictEqual(value, given.get(key)))
    .map(([key, value]) => {
      // A store's settings may hold a login, and the logo is a whole picture.
      return key.startsWith('stores.') || key === 'publication.logo' ? key : `${key} (was ${JSON.stringify(value)})`;
    });
}

function resettableValues(settings: Settings): [string, unknown][] {
  const { shapes, maxRejected, maxDeleted, keepReleases } = settings;
  const innerValues = (['publication', 'rules', 'stores'] as const).flatMap((group) =>
    Object.entries(settings[group]).map(([key, value]): [string, unknown] => [`${group}.${key}`, value]),
  );
  return [...Object.entries({ shapes, maxRejected, maxDeleted, keepReleases }), ...innerValues];
}

type FieldPattern = string | number;

/** Those of the patterns that withhold something that none of the others does. */
export function notCovered(patterns: readonly FieldPattern[], others: readonly FieldPattern[]): FieldPattern[] {
  return patterns.filter((pattern) => !others.some((other) => covers(other, pattern)));
}

function covers(wide: FieldPattern, narrow: FieldPattern): boolean {
  const [, wideTag = '', wideCode] = FIELD_PATTERN.exec(tagText(wide).toLowerCase()) ?? [];
  const [, narrowTag = '', narrowCode] = FIELD_PATTERN.exec(tagText(narrow).toLowerCase()) ?? [];
  const coversTag = [...wideTag].every((digit, index) => digit === 'x' || digit === narrowTag[index]);
  return coversTag && (wideCode === undefined || wideCode === narrowCode);
}

// Records give a country by its ISO 3166 code in 043, and by its name in 370. The facet counts the two as one.
import type { Manifest } from '../../dataset/release.js';
import { packageFile } from '../../platform/package-files.js';
import { parseYaml } from '../../platform/yaml-file.js';

export const COUNTRY_NAMES_FILE = 'mappings/codes/country-names.yaml';

const COUNTRY_CODE = /^[A-Z]{2}$/;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

const codesByManifest = new WeakMap<Manifest, Map<string, string>>();

export function isCodedCountry(text: string): boolean {
  return COUNTRY_CODE.test(text);
}

/** The code for a country's name: in English, in a language of the dataset, or in the file. Any other text stays. */
export function countryValue(text: string, manifest: Manifest): string {
  const codes = codesByManifest.get(manifest) ?? codesByName(countryNaming(manifest).languages);
  codesByManifest.set(manifest, codes);
  return codes.get(nameKey(text)) ?? text;
}

/** Case and punctuation do not count, as in every facet. */
function nameKey(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join(' ') ?? name
  );
}

/** What `countryValue` depends on, beside its file. The names come with Node, and may change with its version. */
export function countryNaming({ profiles }: Manifest): { languages: string[]; version: string | undefined } {
  const languages = Object.values(profiles).map(({ language }) => language);
  return { languages: [...new Set(['en', ...languages])].sort(), version: process.versions.cldr };
}

function codesByName(languages: readonly string[]): Map<string, string> {
  const allCodes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  // Intl gives a retired code the name of its successor, so DD would compete with DE.
  const currentCodes = allCodes.filter((code) => new Intl.Locale(`und-${code}`).region === code);
  const codes = new Map<string, string>();
  for (const language of languages.filter((tag) => /^[a-z]{2,3}$/.test(tag))) {
    const names = new Intl.DisplayNames([language, 'en'], { type: 'region', fallback: 'none' });
    for (const code of currentCodes) {
      const name = names.of(code);
      if (name) codes.set(nameKey(name), code);
    }
  }
  const otherNames = parseYaml(packageFile(COUNTRY_NAMES_FILE)) as Record<string, string[]>;
  for (const [code, names] of Object.entries(otherNames)) {
    for (const name of names) codes.set(nameKey(name), code);
  }
  return codes;
}

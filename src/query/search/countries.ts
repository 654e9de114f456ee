// Records give a country by its ISO 3166 code in 043, and by its name in 370. The facet counts the two as one.
import type { Manifest } from '../../dataset/release.js';

const COUNTRY_CODE = /^[A-Z]{2}$/;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

const codesByManifest = new WeakMap<Manifest, Map<string, string>>();

export function isCountryCode(text: string): boolean {
  return COUNTRY_CODE.test(text);
}

/** The code for a country's exact name, in English or in a language of the dataset. Any other text stays as it is. */
export function countryValue(text: string, manifest: Manifest): string {
  const codes = codesByManifest.get(manifest) ?? codesByName(countryNaming(manifest).languages);
  codesByManifest.set(manifest, codes);
  return codes.get(text.toLowerCase()) ?? text;
}

/** All that `countryValue` depends on. The names come with Node, and may change with its version. */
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
      if (name) codes.set(name.toLowerCase(), code);
    }
  }
  return codes;
}

// Records give a country by its ISO 3166 code in 043, and by its name in 370. The facet counts the two as one.

const COUNTRY_CODE = /^[A-Z]{2}$/;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** The names come with Node, so an index that was made with other names is not updated. */
export const COUNTRY_NAMES_VERSION = process.versions.cldr;

const codesByLanguage = new Map<string, Map<string, string>>();

export function isCountryCode(text: string): boolean {
  return COUNTRY_CODE.test(text);
}

/** The code for a country's exact name, in English or in the catalogue's language. Any other text stays as it is. */
export function countryValue(text: string, language: string): string {
  const codes = codesByLanguage.get(language) ?? codesByName(language);
  codesByLanguage.set(language, codes);
  return codes.get(text.toLowerCase()) ?? text;
}

function codesByName(language: string): Map<string, string> {
  const allCodes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  // Intl gives a retired code the name of its successor, so DD would compete with DE.
  const currentCodes = allCodes.filter((code) => new Intl.Locale(`und-${code}`).region === code);
  const codes = new Map<string, string>();
  for (const each of ['en', language].filter((tag) => /^[a-z]{2,3}$/.test(tag))) {
    const names = new Intl.DisplayNames([each, 'en'], { type: 'region', fallback: 'none' });
    for (const code of currentCodes) {
      const name = names.of(code);
      if (name) codes.set(name.toLowerCase(), code);
    }
  }
  return codes;
}

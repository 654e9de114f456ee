import { readFileSync } from 'node:fs';
import { packageFile } from '../../platform/package-files.js';

// The lists of language and country codes in `mappings/codes/`. Each is read when it is first needed.

export interface MarcLanguage {
  /** Its BCP 47 tag; absent for the codes that name no one language. */
  readonly tag?: string;
  readonly name: string;
}

let languages: ReadonlyMap<string, MarcLanguage> | undefined;
let countries: ReadonlySet<string> | undefined;

/** The language with this MARC code. */
export function languageOf(code: string): MarcLanguage | undefined {
  return allLanguages().get(code);
}

/** The MARC code of the language with this BCP 47 tag. */
export function marcLanguageCode(tag: string): string | undefined {
  return [...allLanguages()].find(([, language]) => language.tag === tag)?.[0];
}

function allLanguages(): ReadonlyMap<string, MarcLanguage> {
  languages ??= new Map(Object.entries(readList<Record<string, MarcLanguage>>('languages')));
  return languages;
}

/** Whether ISO 3166 has or had this code, in upper case. */
export function isCountryCode(code: string): boolean {
  countries ??= new Set(readList<string[]>('countries'));
  return countries.has(code);
}

function readList<Codes>(name: string): Codes {
  const text = readFileSync(packageFile(`mappings/codes/${name}.json`), 'utf8');
  const list: { codes: Codes } = JSON.parse(text);
  return list.codes;
}

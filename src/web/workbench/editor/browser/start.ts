import { readPageData } from '../../frame/browser/server.js';
import type { EditorStart } from '../messages.js';

/** What the page holds for the editor. */
export const START: EditorStart = readPageData('editor-start');

export const WORDS = START.words;

/** A profile's text in the page's language. */
export function inPageLanguage(text: { readonly en: string; readonly et: string } | undefined): string {
  return text?.[START.language] ?? '';
}

/** Puts values in the place of each `{name}`. */
export function phrase(words: string, values: Readonly<Record<string, string | number>>): string {
  return words.replace(/\{(\w+)\}/g, (_, name: string) => String(values[name]));
}

/** The singular or the plural of a pair, with the count in it. */
export function countedPhrase([singular = '', plural = '']: readonly string[], count: number): string {
  return phrase(count === 1 ? singular : plural, { count });
}

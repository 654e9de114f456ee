import { memoizeShortTexts } from '../../platform/memoize.js';
import type { ProfileFiles } from './files.js';

/** Gives the result that a value stands under, whatever the value's case and the punctuation around it. */
export type LookupTable = (value: string) => string | undefined;

export type TableEntry = readonly [value: string, result: string];

/** What is ignored at the start and at the end of a value. */
const EDGE_PUNCTUATION = ' .,:;()[]';

/** A later entry for the same value replaces an earlier one. A `*` in a value stands for any text. */
export function compileTable(entries: Iterable<TableEntry>): LookupTable {
  const exact = new Map<string, string>();
  const patterns: { parts: string[]; result: string }[] = [];
  for (const [value, result] of entries) {
    if (value.includes('*')) patterns.unshift({ parts: tableKey(value).split('*'), result });
    else exact.set(tableKey(value), result);
  }
  if (patterns.length === 0) return (value) => exact.get(tableKey(value));
  // One search for the longest part of any pattern spares most values the test of each.
  const anyPart = new RegExp(patterns.map(({ parts }) => asLiteralPattern(longest(parts))).join('|'));
  return memoizeShortTexts((value) => {
    const key = tableKey(value);
    if (exact.has(key) || !anyPart.test(key)) return exact.get(key);
    return patterns.find(({ parts }) => fitsPattern(key, parts))?.result;
  });
}

/** The values and results of a table, from all the files that add to it. */
export function tableEntries({ files }: ProfileFiles, name: string): TableEntry[] {
  return files.flatMap(({ content }) => invertedEntries(content.tables?.[name] ?? {}));
}

/** The entries of a table as YAML writes it: under each result, the value or the values that give it. */
export function invertedEntries(table: Record<string, string | number | (string | number)[]>): TableEntry[] {
  return Object.entries(table).flatMap(([result, values]) =>
    [values].flat().map((value): TableEntry => [String(value), result]),
  );
}

function longest(texts: readonly string[]): string {
  return texts.reduce((longer, text) => (text.length > longer.length ? text : longer));
}

function asLiteralPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function tableKey(value: string): string {
  let start = 0;
  let end = value.length;
  while (start < end && EDGE_PUNCTUATION.includes(value.charAt(start))) start++;
  while (end > start && EDGE_PUNCTUATION.includes(value.charAt(end - 1))) end--;
  return value.slice(start, end).toLowerCase();
}

/** Whether the text holds the parts between a pattern's stars, in order. Unlike a regular expression, it never backtracks. */
function fitsPattern(text: string, parts: readonly string[]): boolean {
  const first = parts[0] ?? '';
  const last = parts.at(-1) ?? '';
  if ((first !== '' && !text.startsWith(first)) || (last !== '' && !text.endsWith(last))) return false;
  let position = first.length;
  for (let index = 1; index < parts.length - 1; index++) {
    const part = parts[index] ?? '';
    const found = text.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return position <= text.length - last.length;
}

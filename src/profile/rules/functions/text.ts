import { subfieldValue } from '../../../marc/record.js';
import { withoutClosingPunctuation, withoutParentheses } from '../../../names/punctuation.js';
import { literal } from '../../../rdf/terms.js';
import { type MappingFunction, type Reading, say } from '../reading.js';

/** A name or a code: it has no language. */
export const text: MappingFunction = {
  takes: 'each',
  read: (value, reading) => sayText(reading, bare(value, reading)),
};

export const term: MappingFunction = {
  takes: 'each',
  read: (value, reading) => sayText(reading, bare(value, reading), termLanguage(reading)),
};

/** One part of a heading's qualifier, or several that semicolons divide. */
export const part: MappingFunction = {
  takes: 'each',
  read(value, reading) {
    for (const each of withoutParentheses(bare(value, reading)).split(';')) sayText(reading, each.trim());
  },
};

export const note: MappingFunction = {
  takes: 'joined',
  read: (value, reading) => sayText(reading, value, reading.view.language),
};

/** A source is quoted in its own language. */
export const citation: MappingFunction = {
  takes: 'joined',
  read: (value, reading) => sayText(reading, value.endsWith(';') ? value.slice(0, -1).trimEnd() : value),
};

/** The parts of an address. */
export const list: MappingFunction = {
  takes: 'field',
  read(_, reading) {
    const parts = reading.field.subfields.filter(({ code }) => reading.rule.codes.includes(code));
    sayText(reading, parts.map(({ value }) => bare(value.trim(), reading)).join(', '));
  },
};

export function bare(value: string, { view }: Reading): string {
  return withoutClosingPunctuation(value, view.lexicon.abbreviations);
}

export function sayText(reading: Reading, value: string, language?: string): void {
  if (value !== '') say(reading, literal(value, language));
}

/** A term from a named vocabulary is in that vocabulary's language, which only the table can tell. */
function termLanguage({ field, view }: Reading): string | undefined {
  const vocabulary = subfieldValue(field, '2');
  return vocabulary === undefined ? view.language : view.lexicon.table('vocabulary-languages')(vocabulary);
}

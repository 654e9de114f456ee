import { PREFIXES } from '../../../rdf/prefixes.js';
import { iri, literal } from '../../../rdf/terms.js';
import { remembered } from '../../../remembered.js';
import { isCountryCode, languageOf } from '../../code-lists.js';
import { type MappingFunction, observe, say } from '../reading.js';

const languageTerms = remembered((value) => {
  const codes =
    value
      .toLowerCase()
      .replace(/[\s.,;]/g, '')
      .match(/.{1,3}/g) ?? [];
  return codes.every((code) => languageOf(code)) ? codes.map((code) => iri(PREFIXES.lang + code)) : undefined;
});

/** A MARC language code, or several run together as older records have them. */
export const language: MappingFunction = {
  takes: 'each',
  read(value, reading) {
    const terms = languageTerms(value);
    if (terms) for (const term of terms) say(reading, term);
    else observe(reading, 'unknown-language', value);
  },
};

/** An ISO 3166 code. That of a subdivision gives its country. */
export const country: MappingFunction = {
  takes: 'each',
  read(value, reading) {
    const code = /^([A-Z]{2,4})(?:-[A-Z\d]{1,3})?\.?$/.exec(value.toUpperCase())?.[1];
    if (code && isCountryCode(code)) say(reading, literal(code));
    else observe(reading, 'unknown-country', value);
  },
};

/** The result of the rule's table, or its value, is the name of a class or another resource. */
export const resource: MappingFunction = {
  takes: 'each',
  read(value, reading) {
    const found = reading.view.lexicon.resources.get(value);
    if (found) say(reading, found);
  },
};

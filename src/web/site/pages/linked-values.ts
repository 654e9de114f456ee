// A place, a profession or a body can be in the graph twice: as the record's text, and as one or two links. Nothing in
// the graph says which belong together, so this file pairs them, for a page to show each once.
import type { Entity } from '../../../dataset/entity.js';
import type { Release } from '../../../dataset/release.js';
import { isDataField, type Subfield, subfieldValue } from '../../../formats/marc/record.js';
import { entityPath } from '../../../formats/rdf/iris.js';
import { PREFIXES } from '../../../formats/rdf/prefixes.js';
import { isIri, type Term, termValue } from '../../../formats/rdf/terms.js';
import { cardOf } from '../../../model/card.js';
import { statedIris, thingsIn3xx } from '../../../model/names/named-things.js';
import { isRelationship } from '../../../model/vocabulary.js';
import { nameOfCode } from './code-names.js';

/** One value of an element: a text, a link, or a text with the links that stand for the same thing. */
export interface LinkedValue {
  readonly text: Term | undefined;
  /** An entity of the dataset comes first, then a concept of a vocabulary, then an outside IRI. */
  readonly links: readonly Term[];
}

/** Pairs the objects of an element's datatype and object forms. Values with links come first. */
export type ValuePairer = (element: Term, objects: readonly Term[]) => LinkedValue[];

/** A name in a field that has an identifier for it. */
interface StatedName {
  readonly key: string;
  /** The key of a 5XX's `$a`. */
  readonly start?: string;
}

/** The subfields of a 5XX that are no part of the name: its identifiers and its relationship. */
const NOT_OF_NAME = /[0-9iw]/;

const withoutSpaces = (number: string): string => number.replaceAll(' ', '');

export function valuePairer(release: Release, entity: Entity): ValuePairer {
  let stated: Map<string, StatedName[]> | undefined;

  /** The text that a link belongs to, if that can be told. */
  function textOf(element: Term, link: Term, target: Entity | undefined, texts: Map<string, Term>): Term | undefined {
    const address = termValue(link);
    const byLabel = labelsOf(release, address, target).find((label) => texts.has(wordsKey(label)));
    if (byLabel !== undefined) return texts.get(wordsKey(byLabel));
    // A language's code stands in a subfield of its own, and may come without its name.
    if (address.startsWith(PREFIXES.lang)) return undefined;

    stated ??= statedNames(entity);
    const identifiers = [address, ...(target ? cardOf(target).numbers.map(withoutSpaces) : [])];
    for (const name of identifiers.flatMap((identifier) => stated?.get(identifier) ?? [])) {
      const text = texts.get(name.key) ?? fullestPart(name, texts);
      if (text) return text;
    }

    // A reference to a record is a link without a text. Any other link has one.
    const mayLackText = target !== undefined && isRelationship(termValue(element));
    return texts.size === 1 && !mayLackText ? [...texts.values()][0] : undefined;
  }

  return (element, objects) => {
    const texts = objects.filter((object) => !isIri(object));
    const links = objects.filter(isIri);
    if (links.length === 0 || texts.length === 0) {
      return [...links.map((link) => ({ text: undefined, links: [link] })), ...texts.map(withoutLinks)];
    }
    const textsByKey = new Map(texts.map((text) => [wordsKey(termValue(text)), text]));
    const paired = new Map<Term, { text: Term | undefined; links: Term[] }>();
    for (const { link, target } of bestFirst(release, links)) {
      const text = textOf(element, link, target, textsByKey);
      const value = paired.get(text ?? link) ?? { text, links: [] };
      value.links.push(link);
      paired.set(text ?? link, value);
    }
    const pairedKeys = new Set([...paired.values()].map(({ text }) => text && wordsKey(termValue(text))));
    return [
      ...paired.values(),
      ...texts.filter((text) => !pairedKeys.has(wordsKey(termValue(text)))).map(withoutLinks),
    ];
  };
}

/** The mapping may leave subfields of a 5XX out. Its text is then the longest that has only words of the field. */
function fullestPart({ key, start }: StatedName, texts: Map<string, Term>): Term | undefined {
  if (!start) return undefined;
  const words = new Set(key.split(' '));
  const isPart = (text: string): boolean => text.startsWith(start) && text.split(' ').every((word) => words.has(word));
  const [longest = ''] = [...texts.keys()].filter(isPart).sort((a, b) => b.length - a.length);
  return texts.get(longest);
}

function withoutLinks(text: Term): LinkedValue {
  return { text, links: [] };
}

/** Case and punctuation may differ between a text and its label. Diacritics may not: Mägi is not Magi. */
export function wordsKey(text: string): string {
  const words = text.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? [text];
  return words.join(' ').toLowerCase();
}

function bestFirst(release: Release, links: readonly Term[]): { link: Term; target: Entity | undefined }[] {
  const described = links.map((link) => {
    const path = entityPath(release.manifest.base, termValue(link));
    const target = path === undefined ? undefined : release.entity(path);
    const isKnown = target !== undefined || release.concept(termValue(link)) !== undefined;
    return { link, target, rank: Number(!target) + Number(!isKnown) };
  });
  return described.sort((a, b) => a.rank - b.rank);
}

function labelsOf(release: Release, address: string, target: Entity | undefined): string[] {
  if (target) return [target.heading];
  if (address.startsWith(PREFIXES.lang)) {
    const code = address.slice(PREFIXES.lang.length);
    const names = ['en', release.conventions.language].map((language) => nameOfCode(language, 'language', code));
    // Estonian records write "inglise keel" as well as "inglise".
    return names.flatMap((name) => [name, `${name} keel`]);
  }
  return release.concept(address)?.labels.map(({ value }) => value) ?? [];
}

/** The names in the entity's 3XX and 5XX fields, under each IRI and record number that the field gives for them. */
function statedNames({ records }: Entity): Map<string, StatedName[]> {
  const names = new Map<string, StatedName[]>();
  const add = (name: StatedName, identifiers: readonly Subfield[]): void => {
    const numbers = identifiers.filter(({ code }) => code === '0').map(({ value }) => withoutSpaces(value));
    for (const identifier of new Set([...statedIris(identifiers, 'thing'), ...numbers])) {
      names.set(identifier, [...(names.get(identifier) ?? []), name]);
    }
  };
  for (const field of records.flatMap(({ fields }) => fields).filter(isDataField)) {
    if (field.tag[0] === '5') {
      const parts = field.subfields.filter(({ code }) => !NOT_OF_NAME.test(code)).map(({ value }) => value);
      add({ key: wordsKey(parts.join(' ')), start: wordsKey(subfieldValue(field, 'a') ?? '') }, field.subfields);
    } else if (field.tag[0] === '3') {
      for (const { text, identifiers } of thingsIn3xx(field, '01')) add({ key: wordsKey(text) }, identifiers);
    }
  }
  return names;
}

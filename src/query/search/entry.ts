import type { Entity } from '../../dataset/entity.js';
import { termValue } from '../../formats/rdf/terms.js';
import { cardOf, type EntityCard } from '../../model/card.js';
import { TERMS } from '../../model/terms.js';
import { isUndifferentiated } from '../../model/undifferentiated.js';

/** What the index keeps of an entity: enough to list it and to match it, without reading its graph. */
export interface SearchEntry extends Omit<EntityCard, 'iri' | 'notes'> {
  readonly path: string;
  /** The paths of the same person's other identities. */
  readonly identities: readonly string[];
  /** Set if the record stands for several people. Older indexes never set it: see `NameIndex.marksUndifferentiated`. */
  readonly undifferentiated?: true | undefined;
}

/** An entity as a list shows it. */
export type EntitySummary = Pick<
  SearchEntry,
  'path' | 'kind' | 'heading' | 'birthYear' | 'deathYear' | 'professions' | 'pseudonym'
> & { readonly iri: string };

const IDENTITY_TERMS = new Set<string>([TERMS.hasPseudonym, TERMS.pseudonymOf, TERMS.otherIdentity]);

/** An entity's entry, with its notes, which are indexed but not stored. */
export function entryOf(entity: Entity): SearchEntry & { readonly notes: readonly string[] } {
  const card = cardOf(entity);
  const iriPrefix = entity.iri.slice(0, -entity.path.length);
  const identities: string[] = [];
  for (const [, predicate, object] of entity.graph) {
    // The object is an N-Triples term, so its IRI starts after the `<`.
    if (object.startsWith(iriPrefix, 1) && IDENTITY_TERMS.has(predicate)) {
      identities.push(termValue(object).slice(iriPrefix.length));
    }
  }
  const heading = card.heading || entity.heading;
  const undifferentiated = isUndifferentiated(entity) || undefined;
  return Object.assign(card, { path: entity.path, heading, identities, undifferentiated });
}

/** An entry is stored as a JSON array of these, in this order. Older files are read too, so add only at the end. */
const FIELDS = [
  'path',
  'kind',
  'heading',
  'name',
  'variants',
  'fullerNames',
  'birth',
  'death',
  'activity',
  'birthYear',
  'deathYear',
  'professions',
  'numbers',
  'sameAs',
  'closeMatch',
  'pseudonym',
  'identities',
  'undifferentiated',
] as const satisfies readonly (keyof SearchEntry)[];
type Field = (typeof FIELDS)[number];

const LIST_FIELDS = new Set<string>([
  'variants',
  'fullerNames',
  'professions',
  'numbers',
  'sameAs',
  'closeMatch',
  'identities',
] satisfies Field[]);
const YEAR_FIELDS = new Set<string>(['birthYear', 'deathYear'] satisfies Field[]);
/** Stands for an empty list, a missing value or `false`. Among the years, where 0 is a value, `null` does. */
const NOTHING = 0;

/** To keep the index small, a name that starts the heading is stored as its length, and nothing is stored at the end. */
export function packEntry(entry: SearchEntry): string {
  const values = FIELDS.map((field) => {
    const value = entry[field];
    if (field === 'name' && entry.name !== '' && entry.heading.startsWith(entry.name)) return entry.name.length;
    if (YEAR_FIELDS.has(field)) return value;
    const isNothing = value === undefined || value === false || (Array.isArray(value) && value.length === 0);
    return isNothing ? NOTHING : value;
  });
  const last = values.findLastIndex((value, index) => !isAbsent(FIELDS[index] as Field, value));
  return JSON.stringify(values.slice(0, last + 1));
}

function isAbsent(field: Field, value: unknown): boolean {
  return value === undefined || value === null || (value === NOTHING && !YEAR_FIELDS.has(field));
}

/** A copy of this has all its keys from the start, which makes it much quicker to fill and to read than a bare object. */
const EMPTY_ENTRY = Object.fromEntries(FIELDS.map((field) => [field, undefined]));

export function unpackEntry(text: string): SearchEntry {
  const values = JSON.parse(text) as unknown[];
  const entry: Record<string, unknown> = { ...EMPTY_ENTRY };
  FIELDS.forEach((field, index) => {
    const value = values[index];
    if (!isAbsent(field, value)) entry[field] = value;
    else entry[field] = LIST_FIELDS.has(field) ? [] : undefined;
  });
  if (typeof entry.name === 'number') entry.name = (entry.heading as string).slice(0, entry.name);
  entry.pseudonym ??= false;
  return entry as unknown as SearchEntry;
}

export function summaryOf(entry: SearchEntry, iri: string): EntitySummary {
  const { path, kind, heading, birthYear, deathYear, professions, pseudonym } = entry;
  return { path, iri, kind, heading, birthYear, deathYear, professions, pseudonym };
}

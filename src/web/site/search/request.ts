// A search as its address gives it, and back.
import * as z from 'zod';
import { ENTITY_KINDS } from '../../../model/kinds.js';
import { GENDER_VALUES, LINK_VALUES } from '../../../query/search/facet-values.js';
import type { SearchFilters } from '../../../query/search/filters.js';
import { RESULT_ORDERS, type ResultOrder } from '../../../query/search/result-list.js';
import type { QueryParameters } from '../pages/view.js';

export interface SearchRequest {
  readonly text: string;
  readonly filters: SearchFilters;
  readonly sort: ResultOrder | undefined;
  readonly page: number;
  readonly limit: number;
  /** Of a CSV file. */
  readonly delimiter: 'comma' | 'semicolon';
}

/** A parameter that cannot be used. */
export interface BadParameter {
  readonly name: string;
  readonly value: string;
}

const DEFAULT_LIMIT = 20;
/** Each value is one pass over the hits. */
const MOST_VALUES = 10;

const first = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((values) => (values as string[] | undefined)?.[0], schema);
const several = <Schema extends z.ZodType>(schema: Schema) => z.array(schema).max(MOST_VALUES).optional();
const wholeNumber = (least: number, most: number) => z.coerce.number().int().min(least).max(most);
const year = first(wholeNumber(-9999, 9999).optional());

const parametersSchema = z.object({
  q: first(z.string().default('')),
  kind: first(z.enum(ENTITY_KINDS).optional()),
  bornFrom: year,
  bornTo: year,
  diedFrom: year,
  diedTo: year,
  profession: several(z.string()),
  place: several(z.string()),
  birthPlace: several(z.string()),
  deathPlace: several(z.string()),
  country: several(z.string()),
  century: first(wholeNumber(-9999, 9999).refine(Boolean).optional()),
  gender: several(z.enum(GENDER_VALUES)),
  affiliation: several(z.string()),
  link: several(z.enum(LINK_VALUES)),
  refersTo: first(z.string().optional()),
  relation: several(z.string()),
  sort: first(z.enum(RESULT_ORDERS).optional()),
  page: first(wholeNumber(1, Number.MAX_SAFE_INTEGER).default(1)),
  limit: first(wholeNumber(1, 100).default(DEFAULT_LIMIT)),
  delimiter: first(z.enum(['comma', 'semicolon']).default('comma')),
});

export function readSearchRequest(query: Record<string, string[]>): SearchRequest | BadParameter {
  // A form sends its empty fields too.
  const filled = Object.entries(query).map(([name, values]) => {
    return [name, [...new Set(values)].filter((value) => value.trim() !== '')] as const;
  });
  const given = Object.fromEntries(filled.filter(([, values]) => values.length > 0));
  const parsed = parametersSchema.safeParse(given);
  if (!parsed.success) {
    const name = String(parsed.error.issues[0]?.path[0]);
    return { name, value: given[name]?.join(', ') ?? '' };
  }
  const { q, sort, page, limit, delimiter, ...filters } = parsed.data;
  return { text: q, filters, sort, page, limit, delimiter };
}

export function hasFilters({ filters }: SearchRequest): boolean {
  return Object.values(filters).some((value) => value !== undefined);
}

/** The parameters of the request's first page. */
export function parametersOf(request: SearchRequest): QueryParameters {
  const { text, filters, sort, limit } = request;
  return { q: text, ...filters, sort, limit: limit === DEFAULT_LIMIT ? undefined : limit };
}

export function pageCount({ limit }: SearchRequest, total: number): number {
  return Math.max(Math.ceil(total / limit), 1);
}

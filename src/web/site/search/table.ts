// A whole result as a table, for CSV and xlsx.
import { setImmediate } from 'node:timers/promises';
import type { Entity } from '../../../dataset/entity.js';
import type { Release } from '../../../dataset/release.js';
import { BYTE_ORDER_MARK, delimitedText, inertCell } from '../../../formats/tables/csv.js';
import { xlsxBytes } from '../../../formats/tables/xlsx-writer.js';
import { cardOf } from '../../../model/card.js';
import { PERSON_COLUMNS } from '../../../publish/dumps/tables.js';
import { keptAsText } from '../../../quality/report/csv.js';
import { type FacetName, facetValuesOf } from '../../../query/search/facet-values.js';

/** The rows of a sheet in Excel, less the header. */
export const MOST_XLSX_RESULTS = 1_048_575;
/** Excel takes a workbook with a longer cell for damaged. */
const LONGEST_CELL = 32_767;
/** Other requests get their turn after this many rows. */
const ROWS_PER_TURN = 25;

/** These follow the columns of `persons.csv` and the kind. */
const FACET_COLUMNS: Readonly<Record<string, FacetName>> = {
  birth_place: 'birthPlace',
  death_place: 'deathPlace',
  places: 'place',
  countries: 'country',
  gender: 'gender',
  affiliations: 'affiliation',
};

type Rows = AsyncIterable<string[]>;

/** The header and then a row for each entity. */
export async function* resultRows(entities: Iterable<Entity>, release: Release): Rows {
  yield [...Object.keys(PERSON_COLUMNS), 'kind', ...Object.keys(FACET_COLUMNS)];
  let rows = 0;
  for (const entity of entities) {
    yield rowOf(entity, release);
    rows++;
    if (rows % ROWS_PER_TURN === 0) await setImmediate();
  }
}

function rowOf(entity: Entity, release: Release): string[] {
  const card = cardOf(entity);
  const values = facetValuesOf(entity, card, release);
  const facetCells = Object.values(FACET_COLUMNS).map((name) => {
    const texts = values.filter(({ facet }) => facet === name).map(({ text }) => text);
    return [...new Set(texts)].join(' | ');
  });
  const cardCells = Object.values(PERSON_COLUMNS).map((cell) => String(cell(card) ?? ''));
  return [...cardCells, entity.kind, ...facetCells];
}

async function* withCells(rows: Rows, change: (cell: string) => string): Rows {
  for await (const row of rows) yield row.map(change);
}

/** Excel runs no cell of it as a formula, and turns no identifier or partial date into something else. */
export async function* resultCsv(rows: Rows, delimiter: ',' | ';'): AsyncGenerator<Uint8Array> {
  const safeRows = withCells(rows, (cell) => keptAsText(inertCell(cell)));
  for await (const chunk of delimitedText(safeRows, delimiter, BYTE_ORDER_MARK)) yield Buffer.from(chunk);
}

export function resultXlsx(rows: Rows): AsyncGenerator<Uint8Array> {
  const fitted = (cell: string): string => (cell.length > LONGEST_CELL ? `${cell.slice(0, LONGEST_CELL - 1)}…` : cell);
  return xlsxBytes(withCells(rows, fitted));
}

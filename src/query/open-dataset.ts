// For programs: one entity, or a search, from a dataset's live release.
import type { Quad } from '@rdfjs/types';
import type { Entity } from '../dataset/entity.js';
import { entityAt, type Manifest, openCurrentRelease, type Release } from '../dataset/release.js';
import type { MarcRecord } from '../formats/marc/record.js';
import { entityPath, pathOf, pathSegment } from '../formats/rdf/iris.js';
import { toQuad } from '../formats/rdf/rdfjs.js';
import { cardOf, type EntityCard } from '../model/card.js';
import { UserError } from '../platform/errors.js';
import { withoutSpaces } from '../records/store/numbers.js';
import type { SearchFilters } from './search/filters.js';
import { openSearch, type Search, type SearchResults } from './search/search.js';

/** An entity with all that is public of it. */
export interface EntityDescription extends EntityCard {
  /** The end of its IRI: the agency and the number, such as `errr/a11141669`. */
  readonly path: string;
  /** When the last release that changed it was made, in ISO 8601. */
  readonly modified: string;
  readonly quads: Quad[];
  /** Its records, without what is private or withheld. */
  readonly records: readonly MarcRecord[];
}

export interface SearchOptions extends SearchFilters {
  /** How many hits to pass over. */
  readonly offset?: number | undefined;
  /** How many hits to give; 20 by default. */
  readonly limit?: number | undefined;
}

/** The release that was live when the dataset was opened. */
export interface Dataset {
  readonly release: Manifest;
  /**
   * By its IRI, its path, `(agency)number`, or a number that only one entity has. A redirect is followed.
   * Undefined if it is unknown, deleted or hidden.
   */
  entity(id: string): EntityDescription | undefined;
  /** As the site searches: by the words of a name in any order, with or without diacritics, or by an identifier. */
  search(text: string, options?: SearchOptions): SearchResults;
  close(): void;
}

export function openDataset(folder: string): Dataset {
  const release = openCurrentRelease(folder);
  let search: Search;
  try {
    // Both files are opened now, so that they stay readable when later builds remove this release.
    search = openSearch(release);
  } catch (error) {
    release.close();
    throw error;
  }
  let closed = false;
  function refuseIfClosed(): void {
    if (closed) throw new UserError(`${folder} has been closed. Open it again.`);
  }
  return {
    release: release.manifest,
    entity(id) {
      refuseIfClosed();
      const entity = findEntity(release, id.trim());
      return entity && describeEntity(entity);
    },
    search(text, options) {
      refuseIfClosed();
      const given = Object.entries(options ?? {}).filter(([, value]) => value !== null);
      const { offset, limit, ...filters }: SearchOptions = Object.fromEntries(given);
      return search.search(text, filters, { offset, limit });
    },
    close() {
      closed = true;
      search.close();
      release.close();
    },
  };
}

function findEntity(release: Release, id: string): Entity | undefined {
  const [, agency, number] = /^\(([^)]+)\)(.+)$/.exec(withoutSpaces(id)) ?? [];
  const path = agency && number ? pathOf(agency, number) : (entityPath(release.manifest.base, id) ?? id);
  return entityAt(path, release) ?? entityWithNumber(release, id);
}

function entityWithNumber(release: Release, number: string): Entity | undefined {
  const paths = release.pathsOfNumber(pathSegment(withoutSpaces(number)));
  const entities = paths.flatMap((path) => entityAt(path, release) ?? []);
  const different = [...new Set(entities.map(({ path }) => path))];
  if (different.length > 1) {
    throw new UserError(`Several agencies have the number ${number}. Ask for one of ${different.join(', ')}.`);
  }
  return entities[0];
}

function describeEntity(entity: Entity): EntityDescription {
  const { path, modified, records } = entity;
  return { ...cardOf(entity), path, modified, records, quads: entity.graph.map(toQuad) };
}

import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { entityIri } from '../../formats/rdf/iris.js';
import { type EntitySummary, entryOf, summaryOf } from './entry.js';
import type { NameIndex } from './index-file.js';
import { bestNote, fitOf } from './rank.js';
import type { Word } from './words.js';

export interface SearchHit extends EntitySummary {
  /** The variant that was found, where the heading was not. */
  readonly variant?: string;
  /** The note that was found, where no name was. */
  readonly note?: string;
}

/** An entity as a list shows it, with the text in which the words were found. */
export function describeHit(release: Release, index: NameIndex, id: number, words: readonly Word[]): SearchHit {
  const entry = index.entry(id);
  const summary = summaryOf(entry, entityIri(release.manifest.base, entry.path));
  if (words.length === 0) return summary;
  const { name, complete } = fitOf(entry, words);
  if (complete) return name === entry.heading ? summary : { ...summary, variant: name };
  const note = bestNote(entryOf(release.entityById(id) as Entity).notes, words);
  return note === undefined ? summary : { ...summary, note };
}

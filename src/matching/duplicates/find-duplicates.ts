import { openCurrentRelease, type Release } from '../../dataset/release.js';
import { entityIri, entityPath } from '../../formats/rdf/iris.js';
import { iri, termValue } from '../../formats/rdf/terms.js';
import { inertCell } from '../../formats/tables/csv.js';
import type { EntityKind } from '../../model/kinds.js';
import { entryOf } from '../../query/search/entry.js';
import { allConventions } from '../match/matcher.js';
import { alikePairs } from './alike-pairs.js';
import type { ComparedEntity } from './compared-entity.js';
import { distinctPairTest } from './distinct-pairs.js';

export interface DuplicatesOptions {
  readonly onProgress?: (step: string, done: number) => void;
}

/** Two entities of a dataset that may be the same. */
export interface DuplicatePair {
  readonly iri: string;
  readonly heading: string;
  readonly otherIri: string;
  readonly otherHeading: string;
  readonly kind: EntityKind;
  /** From 0 to 100, as in matching. */
  readonly score: number;
  readonly reasons: readonly string[];
}

const COLUMNS = ['iri', 'heading', 'other_iri', 'other_heading', 'kind', 'score', 'reasons'];

/** The entities of the live release that may be the same, the likeliest first, but for those known to differ. */
export function* findDuplicates(dataset: string, options: DuplicatesOptions = {}): Generator<DuplicatePair> {
  const release = openCurrentRelease(dataset);
  try {
    const { base, profiles } = release.manifest;
    const areDistinct = distinctPairTest(dataset, release);
    const pairs = alikePairs(comparedEntities(release), allConventions(Object.values(profiles)), options.onProgress);
    for (const { first, second, score, reasons } of pairs) {
      if (areDistinct([first.address, second.address])) continue;
      yield {
        iri: entityIri(base, first.address),
        heading: first.heading,
        otherIri: entityIri(base, second.address),
        otherHeading: second.heading,
        kind: first.kind,
        score,
        reasons,
      };
    }
  } finally {
    release.close();
  }
}

/** The pairs as the rows of a table, the header first. No cell can run as a formula. */
export function* duplicateRows(pairs: Iterable<DuplicatePair>): Generator<string[]> {
  yield COLUMNS;
  for (const { iri, heading, otherIri, otherHeading, kind, score, reasons } of pairs) {
    yield [iri, heading, otherIri, otherHeading, kind, String(score), reasons.join('; ')].map(inertCell);
  }
}

function* comparedEntities(release: Release): Generator<ComparedEntity> {
  for (const entity of release.entitiesById()) {
    const entry = entryOf(entity);
    const { kind, heading, name, variants, fullerNames, birth, death, activity, professions, identities } = entry;
    const own = iri(entity.iri);
    const linked = entity.graph.filter(([, , object]) => object.startsWith('<') && object !== own);
    yield {
      id: entity.id,
      address: entity.path,
      kind,
      heading,
      name,
      variants,
      fullerNames,
      birth,
      death,
      activity,
      professions,
      // An identifier that two entities claim is published as a close match.
      identifiers: [...entry.sameAs, ...entry.closeMatch],
      refersTo: linked.flatMap(([, , object]) => entityPath(release.manifest.base, termValue(object)) ?? []),
      identities,
    };
  }
}

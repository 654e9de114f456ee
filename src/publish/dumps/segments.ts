import { crc32 } from 'node:zlib';
import type { ChecksumsByName } from '../../dataset/checksums.js';
import type { Entity } from '../../dataset/entity.js';
import type { Release } from '../../dataset/release.js';
import { cardOf } from '../../model/card.js';
import type { Dump } from './dump.js';
import { type DumpFile, startFile } from './dump-file.js';
import { DUMPS_FOLDER, dumpsFolder, type ListedFile } from './listing.js';
import {
  canCopySegments,
  type DumpSegment,
  readSegments,
  type SegmentPart,
  type SoundnessTest,
  segmentCache,
  startSegmentIndex,
} from './segment-index.js';

// The dumps are written in segments of a few entities, in the order of their paths. The hash of a path alone says
// whether a segment ends with it. So a change touches only its own segment, and an update that copies the other
// segments from the previous release gives exactly the bytes of a full write.

const MEAN_SEGMENT_ENTITIES = 24;
/** Sorts after every path. The last segment ends here. */
const END = '\x7f';
const AFTER_END = END + END;

interface DumpOutput {
  readonly dump: Dump;
  readonly file: DumpFile;
  items: number;
}

interface WrittenDumps {
  /** The dumps' lines for the listing. */
  readonly files: ListedFile[];
  readonly checksums: ChecksumsByName;
}

/** Writes all the dumps in one pass over the entities. `areSound` tells of the previous release's files. */
export function writeInSegments(
  release: Release,
  previous: Release | undefined,
  dumps: readonly Dump[],
  areSound: SoundnessTest,
): WrittenDumps {
  const cache = segmentCache(release.manifest, dumps);
  const index = startSegmentIndex(release.folder, cache);
  const source = previous && canCopySegments(previous.folder, cache, dumps, areSound) ? previous : undefined;
  const olderFolder = source ? dumpsFolder(source) : '';
  const outputs = dumps.map((dump): DumpOutput => {
    const file = startFile(dumpsFolder(release), dump.name);
    file.write(dump.head ?? '');
    file.endSegment();
    return { dump, file, items: 0 };
  });

  for (const step of planSegments(release, source ? readSegments(source.folder) : [])) {
    const parts = 'entities' in step ? writeSegment(outputs, step) : copySegment(outputs, step, olderFolder);
    for (const [at, output] of outputs.entries()) output.items += (parts[at] as SegmentPart).items;
    index.add({ last: step.last, parts });
  }

  index.finish();
  const files = outputs.map(({ dump: { title, mediaType, unit, tail }, file, items }) => {
    file.write(tail ?? '');
    const written = file.finish();
    return { ...written, title, mediaType, gzip: written.name.endsWith('.gz'), items, unit };
  });
  const checksums = outputs.map(({ dump, file }) => [`${DUMPS_FOLDER}/${dump.name}`, file.checksum()]);
  return { files, checksums: Object.fromEntries(checksums) };
}

function writeSegment(outputs: readonly DumpOutput[], { entities }: FreshSegment): SegmentPart[] {
  const tallies = outputs.map(({ dump, file }) => ({ dump, file, items: 0 }));
  for (const entity of entities) {
    const card = cardOf(entity);
    for (const tally of tallies) {
      const [text, items] = tally.dump.entry(entity, card);
      tally.file.write(text);
      tally.items += items;
    }
  }
  return tallies.map(({ file, items }) => ({ span: file.endSegment(), items }));
}

function copySegment(outputs: readonly DumpOutput[], { parts }: DumpSegment, olderFolder: string): SegmentPart[] {
  return outputs.map(({ file }, at) => {
    const { span, items } = parts[at] as SegmentPart;
    return { span: file.copy(olderFolder, span), items };
  });
}

/** A segment that has to be written from its entities. */
interface FreshSegment {
  readonly last: string;
  readonly entities: readonly Entity[];
}

/** The segments of the release in order: an older one where nothing in its range changed, else its entities. */
function* planSegments(release: Release, older: Iterable<DumpSegment>): Generator<DumpSegment | FreshSegment> {
  const changes = release.changes();
  /** The first changed path after `start`. */
  let nextChanged = '';
  /** The last path that the segments given so far cover. */
  let done = '';
  /** The path after which the older segment in hand starts. */
  let start = '';
  let fresh: Generator<FreshSegment> | undefined;

  function* freshUpTo(last: string): Generator<FreshSegment> {
    while (done < last) {
      fresh ??= freshSegments(release, done);
      const segment = fresh.next().value as FreshSegment;
      done = segment.last;
      yield segment;
    }
  }

  for (const segment of older) {
    while (nextChanged <= start) nextChanged = changes.next().value?.path ?? AFTER_END;
    // A fresh segment may have run on into this one's range, if the entity that ended the one before is gone.
    const startsInSamePlace = done === start;
    if (startsInSamePlace && nextChanged > segment.last) {
      yield segment;
      done = segment.last;
      fresh = undefined;
    } else {
      yield* freshUpTo(segment.last);
    }
    start = segment.last;
  }
  yield* freshUpTo(END);
}

function* freshSegments(release: Release, afterPath: string): Generator<FreshSegment> {
  let entities: Entity[] = [];
  for (const entity of release.entities(afterPath)) {
    entities.push(entity);
    if (crc32(entity.path) % MEAN_SEGMENT_ENTITIES !== 0) continue;
    yield { last: entity.path, entities };
    entities = [];
  }
  yield { last: END, entities };
}

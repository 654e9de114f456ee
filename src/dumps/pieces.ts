import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Entity } from '../dataset/entity.js';
import type { Release } from '../dataset/release.js';
import { cardOf } from '../model/card.js';
import type { Dump } from './dump.js';
import { startFile } from './dump-file.js';
import { dumpsFolder, type ListedFile } from './listing.js';
import { type Part, type Piece, readPieces, recipeOf, startPieceIndex } from './piece-index.js';

// The dumps are written in pieces of a few entities. A path's hash alone says whether a piece ends with it, so a change
// touches only its own piece, and an update that copies the others gives the very bytes of a full write.

const MEAN_PIECE = 24;
/** Sorts after every path. */
const END = '\x7f';

export function writeInPieces(release: Release, previous: Release | undefined, dumps: readonly Dump[]): ListedFile[] {
  const recipe = recipeOf(release.manifest, dumps);
  const index = startPieceIndex(release.folder, recipe);
  const outputs = dumps.map((dump) => {
    const file = startFile(dumpsFolder(release), dump.name);
    file.write(dump.head ?? '');
    return { dump, file, items: 0, older: undefined as number | undefined };
  });

  for (const step of plan(release, previous ? readPieces(previous.folder, recipe) : [])) {
    const cards = 'entities' in step ? step.entities.map(cardOf) : [];
    const parts = outputs.map((output, at): Part => {
      const { dump, file } = output;
      if ('entities' in step) {
        const entries = cards.map((card, place) => dump.entry(step.entities[place] as Entity, card));
        const items = entries.reduce((sum, entry) => sum + entry[1], 0);
        output.items += items;
        return { ...file.write(entries.map((entry) => entry[0]).join('')), items };
      }
      const part = step.parts[at] as Part;
      output.older ??= openSync(join(dumpsFolder(previous as Release), dump.name), 'r');
      output.items += part.items;
      return { ...file.copy(readPart(output.older, part, dump), part), items: part.items };
    });
    index.add({ last: step.last, parts });
  }

  index.finish();
  return outputs.map(({ dump: { title, mediaType, unit, tail }, file, items, older }) => {
    if (older !== undefined) closeSync(older);
    file.write(tail ?? '');
    const written = file.finish();
    return { ...written, title, mediaType, gzip: written.name.endsWith('.gz'), items, unit };
  });
}

interface FreshPiece {
  readonly last: string;
  readonly entities: readonly Entity[];
}

/** The pieces of the release in order: an older one where nothing in its range changed, else its entities. */
function* plan(release: Release, older: Iterable<Piece>): Generator<Piece | FreshPiece> {
  const changes = release.changes();
  let changed = '';
  let done = '';
  let start = '';
  let fresh: Generator<FreshPiece> | undefined;

  function* freshUpTo(last: string): Generator<FreshPiece> {
    while (done < last) {
      fresh ??= freshPieces(release, done);
      const piece = fresh.next().value as FreshPiece;
      done = piece.last;
      yield piece;
    }
  }

  for (const piece of older) {
    while (changed <= start) changed = changes.next().value?.path ?? `${END}${END}`;
    if (done === start && changed > piece.last) {
      yield piece;
      done = piece.last;
      fresh = undefined;
    } else {
      yield* freshUpTo(piece.last);
    }
    start = piece.last;
  }
  yield* freshUpTo(END);
}

function* freshPieces(release: Release, afterPath: string): Generator<FreshPiece> {
  let entities: Entity[] = [];
  for (const entity of release.entities(afterPath)) {
    entities.push(entity);
    if (crc32(entity.path) % MEAN_PIECE !== 0) continue;
    yield { last: entity.path, entities };
    entities = [];
  }
  yield { last: END, entities };
}

function readPart(descriptor: number, { offset, size }: Part, { name }: Dump): Uint8Array {
  const bytes = Buffer.allocUnsafe(size);
  if (size > 0 && readSync(descriptor, bytes, 0, size, offset) !== size) throw new Error(`${name} was cut short.`);
  return bytes;
}

import type { ChecksumsByName } from '../../dataset/checksums.js';
import { areProvenSound } from '../../dataset/file-checks.js';
import type { Release } from '../../dataset/release.js';
import { jsonLdContext } from '../../formats/rdf/writers/json-ld-context.js';
import { writeChangeSets } from './change-sets.js';
import { dcatGraph } from './dcat.js';
import { turtleDocument } from './description.js';
import { writeDumpFile } from './dump-file.js';
import { entityDumps, rdfDumpName } from './entity-dumps.js';
import { feedEntryPoint, writeFeed } from './feed.js';
import { indexPage } from './index-page.js';
import { changeFiles, DUMP_FILES, dumpsFolder, type ListedFile, type Listing, listingIfReadable } from './listing.js';
import type { SoundnessTest } from './segment-index.js';
import { writeInSegments } from './segments.js';
import { voidGraph } from './void.js';

/**
 * Writes a release's dumps folder, copying from the previous release what has not changed. A caller that has checked that
 * release's files gives `areSound`. Returns the checksums of the large files, which are taken as those are written.
 */
export async function writeDumps(
  release: Release,
  previous: Release | undefined,
  areSound: SoundnessTest = (names) => previous !== undefined && areProvenSound(previous.folder, names),
): Promise<ChecksumsByName> {
  const { manifest } = release;
  const earlier = previous && listingIfReadable(previous);
  const { files, checksums } = writeInSegments(release, previous, await entityDumps(manifest), areSound);
  const dump = dumpName(files);
  // A change set that cannot name the dump that it starts from would be of no safe use.
  const changes = earlier ? await writeChangeSets(release, previous, earlier) : [];
  const listing: Listing = {
    release: manifest.id,
    created: manifest.created,
    dump,
    files,
    changes: changes.map((set) =>
      earlier && set.release === manifest.id ? { ...set, fromDump: dumpName(earlier.files) } : set,
    ),
    feed: writeFeed(release, previous, earlier, dump),
  };

  const descriptions = Object.entries({
    [DUMP_FILES.void]: await turtleDocument(voidGraph(release, listing)),
    [DUMP_FILES.dcat]: await turtleDocument(dcatGraph(manifest, listing)),
    [DUMP_FILES.context]: `${JSON.stringify(jsonLdContext(), null, 2)}\n`,
    [DUMP_FILES.feed]: feedEntryPoint(manifest, listing.feed),
    [DUMP_FILES.listing]: `${JSON.stringify(listing, null, 2)}\n`,
    [DUMP_FILES.page]: await indexPage(manifest, listing),
  }).map(([name, text]) => writeDumpFile(dumpsFolder(release), name, text));

  const all = [...listing.files, ...descriptions, ...listing.changes.flatMap(changeFiles), ...listing.feed.pages];
  writeDumpFile(dumpsFolder(release), DUMP_FILES.sums, all.map(({ sha256, name }) => `${sha256}  ${name}\n`).join(''));
  return checksums;
}

/** See `Listing.dump`. */
function dumpName(files: readonly ListedFile[]): string {
  const triples = files.find(({ name }) => name === rdfDumpName('ntriples')) as ListedFile;
  return triples.sha256;
}

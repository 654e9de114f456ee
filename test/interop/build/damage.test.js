// Truncates, flips and deletes each file of a dataset in turn; and backs a dataset up while it is being changed.
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { backup, exportDataset, push, queryDataset, rollback, serve, verify } from '../../../src/index.js';
import { openLinksDatabase } from '../../../src/matching/reconcile/links/database.js';
import { copyOf, filesOf, HARMS } from '../../support/damage.js';
import { format1Folder, textOf } from '../../support/format-1.js';
import { startMockStore } from '../../support/mock-store.js';
import { built, deleted, fileOf, HIDDEN, person, published } from '../../support/pipeline.js';
import { readableBytes } from '../../support/readable.js';
import { pealdis, scratch } from '../../support/run.js';

const UPDATE = [person('d', '$aNeli, D.')];
const LINK = { iri: 'http://www.wikidata.org/entity/Q1', status: 'accepted', source: 'a reviewer', date: '2026-01-01' };

const original = join(scratch(), 'names');
await built(original, [person('a', '$aÜks, A.'), person('h', '$aPeidus, P.'), person('x', '$aVana, V.')], {
  profile: 'elnet',
});
const links = openLinksDatabase(original);
links.replaceLinks('xx/a', [LINK]);
links.close();
await built(original, [person('b', '$aKaks, B.', '035 ## $z(XX)x'), deleted('x'), person('h', '$aPeidus, P.', HIDDEN)]);

const dumpFile = (dataset, name) =>
  readFileSync(join(dataset, 'releases', String(published(dataset).id), 'dumps', name));
const listingOf = (dataset) => JSON.parse(dumpFile(dataset, 'index.json'));
const triplesOf = (bytes) => String(gunzipSync(bytes)).split('\n').filter(Boolean).sort();
const damagedIn = async (dataset, options) => (await verify(dataset, options)).damaged.map(({ file }) => file);

/** All that users get from a dataset, apart from release numbers and times. */
async function contentOf(dataset) {
  const { lines, gone } = published(dataset);
  const dumps = listingOf(dataset).files.filter(({ name }) => !name.startsWith('beacon'));
  return {
    lines,
    gone,
    dumps: dumps.map(({ name }) => createHash('sha256').update(dumpFile(dataset, name)).digest('hex')),
    store: await textOf(queryDataset(dataset, 'SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o', 'csv')),
    records: await textOf(exportDataset(dataset, { format: 'mrk', includePrivate: true })),
  };
}

const before = await contentOf(original);
const updated = copyOf(original);
await built(updated, UPDATE);
const after = await contentOf(updated);

const UNCHECKED = /^private\/(report\.|lock$)/;
const CANNOT_BE_MADE_AGAIN = /^private\/(sources\/2\/state|links)\.sqlite$/;
const MAY_STOP_A_BUILD =
  /^(current|pealdis\.json|releases\/2\/(entities\.sqlite|release\.json)|private\/\w+\.sqlite|private\/sources\/2\/(?!findings|spare|checksums).*)$/;

/** These two have no checksum of the whole file, so the flip goes where SQLite looks: the kind of its first page. */
function harmFile(dataset, file, harm) {
  const path = join(dataset, file);
  if (harm !== 'flipped' || !/^private\/\w+\.sqlite$/.test(file)) return HARMS[harm](path);
  const bytes = readFileSync(path);
  bytes[100] ^= 1;
  return writeFileSync(path, bytes);
}

const cases = filesOf(original).flatMap((file) => {
  const harms = statSync(join(original, file)).size > 0 ? Object.keys(HARMS) : ['deleted'];
  // Half of "2\n" is still the right number.
  return harms.filter((harm) => !(file === 'current' && harm === 'truncated')).map((harm) => [file, harm]);
});

describe.each(cases)('%s, %s,', (file, harm) => {
  function harmedCopy() {
    const dataset = copyOf(original);
    onTestFinished(() => rmSync(dataset, { recursive: true }));
    harmFile(dataset, file, harm);
    return dataset;
  }

  test('is named, and is repaired or has a way out', async () => {
    const dataset = harmedCopy();
    expect(await damagedIn(dataset)).toEqual(UNCHECKED.test(file) ? [] : [file]);
    const { damaged } = await verify(dataset, { repair: true });
    if (CANNOT_BE_MADE_AGAIN.test(file)) {
      expect(damaged).toMatchObject([{ file, wayOut: expect.stringContaining('backup') }]);
      expect(filesOf(dataset).filter((name) => name !== file)).toEqual(
        filesOf(original).filter((name) => name !== file),
      );
      return;
    }
    expect(damaged).toEqual([]);
    expect(await contentOf(dataset)).toEqual(before);
    const live = join(dataset, 'releases', String(published(dataset).id));
    expect(filesOf(live).filter((name) => readableBytes(join(live, name)).includes('Peidus'))).toEqual([]);
  });

  // A build reads nothing of an older release.
  if (/^(releases|private\/sources)\/1\//.test(file)) return;

  test('does not pass into the next release', async () => {
    const dataset = harmedCopy();
    const refusal = await built(dataset, UPDATE).then(
      () => undefined,
      (error) => error.message,
    );
    if (refusal) {
      expect(file).toMatch(MAY_STOP_A_BUILD);
      expect(refusal).toContain(join(dataset, file));
      expect(refusal).toContain(`pealdis verify ${dataset} --repair`);
    } else {
      expect(await contentOf(dataset)).toEqual(after);
      for (const line of String(dumpFile(dataset, 'SHA256SUMS')).trim().split('\n')) {
        expect(
          createHash('sha256')
            .update(dumpFile(dataset, line.slice(66)))
            .digest('hex'),
        ).toBe(line.slice(0, 64));
      }
    }
  });
});

describe('ways out', () => {
  test('damaged caches do not stop a rollback', async () => {
    const dataset = copyOf(updated);
    for (const file of filesOf(dataset).filter((name) => /(store|search|dumps|findings)\.sqlite|nt\.gz/.test(name))) {
      HARMS.truncated(join(dataset, file));
    }
    await rollback(dataset);
    expect(published(dataset).lines).toEqual(before.lines);
    expect(await damagedIn(dataset, { repair: true })).toEqual([]);
  });

  test.each(Object.keys(HARMS))('the rollback that verify advises works when the live records are %s', async (harm) => {
    const dataset = copyOf(updated);
    HARMS[harm](join(dataset, 'private/sources/3/state.sqlite'));
    expect((await verify(dataset)).damaged[0].wayOut).toContain(`rollback ${dataset} --to 2`);
    await rollback(dataset, { to: 2 });
    expect(await damagedIn(dataset, { repair: true })).toEqual([]);
    await built(dataset, UPDATE);
    expect(await contentOf(dataset)).toEqual(after);
  });

  test('current lost at the first release costs no record', async () => {
    const dataset = join(scratch(), 'names');
    await built(dataset, [person('a', '$aÜks, A.')]);
    rmSync(join(dataset, 'current'));
    await expect(built(dataset, UPDATE)).rejects.toThrow('current is missing');
    expect((await pealdis(['verify', dataset])).status).toBe(1);
    expect((await pealdis(['verify', dataset, '--repair'])).status).toBe(0);
    await built(dataset, UPDATE);
    expect(published(dataset).numbers).toEqual(['a', 'd']);
  });

  test('a changed letter in what is withheld is found, and the repaired record still withholds it', async () => {
    const dataset = copyOf(original);
    const file = join(dataset, 'private/withheld.sqlite');
    writeFileSync(file, readFileSync(file, 'latin1').replaceAll('Peidus', 'Peidut'), 'latin1');
    expect(await damagedIn(dataset)).toEqual(['private/withheld.sqlite']);
    expect(await damagedIn(dataset, { repair: true })).toEqual([]);
    await rollback(dataset, { to: 1, force: true });
    expect(published(dataset).numbers).toEqual(['a', 'x']);
  });

  test('a backup that is given the newer record of what is withheld hides what was hidden since', async () => {
    const dataset = copyOf(original);
    const out = join(scratch(), 'copy');
    await backup(dataset, { out });
    await built(dataset, [person('a', '$aÜks, A.', HIDDEN)]);
    copyFileSync(join(dataset, 'private/withheld.sqlite'), join(out, 'private/withheld.sqlite'));
    await built(out, []);
    expect(published(out).numbers).toEqual(['b']);
  });

  test('--force goes on without damaged links, and keeps their file', async () => {
    const dataset = copyOf(original);
    HARMS.truncated(join(dataset, 'private/links.sqlite'));
    expect(await damagedIn(dataset, { repair: true, force: true })).toEqual([]);
    expect(published(dataset).lines.join()).not.toContain('Q1');
    expect(filesOf(join(dataset, 'private/damaged'))).toEqual([expect.stringMatching(/links\.sqlite$/)]);
  });

  test('a dataset of format 1 is backed up, and its entities are made again', async () => {
    const dataset = join(format1Folder(), 'plain');
    const out = join(scratch(), 'copy');
    await backup(dataset, { out });
    await built(out, []);
    HARMS.truncated(join(dataset, 'releases/2/entities.sqlite'));
    expect(await damagedIn(dataset, { repair: true })).toEqual([]);
    expect(published(dataset)).toMatchObject({ lines: published(out).lines, gone: published(out).gone });
  });
});

test('/health follows damage, its repair, and a lost current', async () => {
  const dataset = copyOf(original);
  const service = await serve(dataset, { port: 0 });
  onTestFinished(service.close);
  async function health() {
    const response = await fetch(`${service.url}health`);
    const { status, damaged } = await response.json();
    return [response.status, status, damaged];
  }
  expect(await health()).toEqual([200, 'ok', undefined]);
  HARMS.flipped(join(dataset, 'releases/2/store.sqlite'));
  await expect.poll(health, { timeout: 20_000 }).toEqual([503, 'damaged', ['store.sqlite']]);
  await verify(dataset, { repair: true });
  expect(await health()).toEqual([200, 'ok', undefined]);
  rmSync(join(dataset, 'current'));
  expect(await health()).toEqual([503, 'stale', undefined]);
});

test('backups made during builds, while the links are open for writing, are whole', async () => {
  const dataset = copyOf(original);
  const writer = openLinksDatabase(dataset);
  onTestFinished(writer.close);
  writer.replaceLinks('xx/b', [{ ...LINK, iri: 'http://www.wikidata.org/entity/Q2' }]);
  let isBuilding = true;
  const building = (async () => {
    for (const number of ['n1', 'n2', 'n3', 'n3']) {
      expect((await pealdis(['build', fileOf([person(number, `$aNimi, ${number}`)]), '--out', dataset])).status).toBe(
        0,
      );
    }
  })().finally(() => {
    isBuilding = false;
  });
  while (isBuilding) {
    const out = join(scratch(), 'copy');
    const { releases } = await backup(dataset, { out });
    expect(await damagedIn(dataset)).toEqual([]);
    expect(published(out).numbers).toHaveLength(releases.at(-1));
    const copied = openLinksDatabase(out);
    expect(copied.linksOf('xx/b')).toHaveLength(1);
    copied.close();
    rmSync(out, { recursive: true });
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  await building;
});

describe('after a backup is restored, and a release number is used again,', () => {
  /** Release 3 is published, lost, and made again with other content. Then comes release 4. */
  async function twoHistories(onFirstThird) {
    const dataset = copyOf(original);
    const out = join(scratch(), 'copy');
    await backup(dataset, { out });
    await built(dataset, UPDATE);
    await onFirstThird(dataset);
    rmSync(dataset, { recursive: true });
    renameSync(out, dataset);
    await built(dataset, [person('e', '$aViis, E.')]);
    await built(dataset, [person('f', '$aKuus, F.')]);
    return dataset;
  }

  /** The manual's procedure. None of these sets drops an entity. */
  function catchUp(held, dataset) {
    const { changes } = listingOf(dataset);
    const first = changes.findLastIndex(({ fromDump }) => fromDump === held.dump);
    if (first === -1) return 'take the whole dump';
    let { triples } = held;
    for (const { removed, added } of changes.slice(first)) {
      const gone = triplesOf(dumpFile(dataset, removed.name));
      triples = [...triples.filter((line) => !gone.includes(line)), ...triplesOf(dumpFile(dataset, added.name))];
    }
    return triples.sort();
  }

  function copyHeld(dataset) {
    const bytes = dumpFile(dataset, 'dataset.nt.gz');
    expect(listingOf(dataset).dump).toBe(createHash('sha256').update(bytes).digest('hex'));
    return {
      dump: listingOf(dataset).dump,
      triples: triplesOf(bytes),
      page: JSON.parse(dumpFile(dataset, 'feed/3.json')),
    };
  }

  test('an aggregator notices', async () => {
    let lost;
    const dataset = await twoHistories((first) => {
      lost = copyHeld(first);
    });
    const common = { dump: listingOf(original).dump, triples: triplesOf(dumpFile(original, 'dataset.nt.gz')) };
    expect(catchUp(lost, dataset)).toBe('take the whole dump');
    expect(catchUp(common, dataset)).toEqual(copyHeld(dataset).triples);
    expect(copyHeld(dataset).page.dump).not.toBe(lost.page.dump);
  });

  test('push leaves nothing of the lost release, and outlives damage to its log', async () => {
    const mock = await startMockStore();
    onTestFinished(mock.close);
    const options = { to: 'oxigraph', store: { url: mock.url } };
    const dataset = await twoHistories((first) => push(first, options));
    expect((await push(dataset, options)).sent).toBe('everything');
    expect(mock.store.match().join()).toContain('Kuus');
    expect(mock.store.match().join()).not.toContain('Neli');
    const [log] = filesOf(join(dataset, 'private/pushes'));
    HARMS.truncated(join(dataset, 'private/pushes', log));
    expect((await push(dataset, options)).sent).toBe('everything');
  });
});

import { readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, exportDataset, openDataset, queryDataset, rollback, serve } from '../../src/index.js';
import { format1Folder, textOf } from '../support/format-1.js';
import { built, person, published } from '../support/pipeline.js';
import { readableBytes } from '../support/readable.js';

const formatOf = (dataset) => JSON.parse(readFileSync(join(dataset, 'pealdis.json'), 'utf8')).format;
const privateMarc = (dataset) => textOf(exportDataset(dataset, { format: 'mrk', includePrivate: true }));

function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readableBytes(join(folder, name)).toString('latin1')]));
}

test('serve, query and export read a folder of format 1, and leave it as it is', async () => {
  const folder = format1Folder();
  const dataset = join(folder, 'plain');
  const before = filesIn(dataset);

  expect(await textOf(exportDataset(dataset, { format: 'ntriples' }))).toBe(
    readFileSync(join(folder, 'plain.nt'), 'utf8'),
  );
  expect(await privateMarc(dataset)).toBe(readFileSync(join(folder, 'plain-private.mrk'), 'utf8'));
  const pseudonyms = 'SELECT ?name { ?person frad:P4035 [ rdfs:label ?name ] }';
  expect(await textOf(queryDataset(dataset, pseudonyms, 'csv'))).toBe('name\r\n"Kajakas, L., 1901-1977"\r\n');

  const service = await serve(dataset, { port: 0 });
  try {
    const get = (path) => fetch(service.url + path, { redirect: 'manual', headers: { accept: 'text/html' } });
    for (const path of ['', 'id/xx/p1.html', 'search?q=poldmae', 'register', 'dumps/', 'model', 'reconcile']) {
      expect((await get(path)).status, path).toBe(200);
    }
    expect(await (await get('search?q=poldmae')).text()).toContain('Põldmäe, Ülo Jaan');
    const changes = await (await get('changes')).text();
    expect(changes).toContain('Põldmäe, Ülo Jaan');
    expect(changes).not.toContain('New or changed');
    expect((await get('id/xx/p9')).headers.get('location')).toMatch(/xx\/p4$/);
    expect((await get('id/xx/p5')).status).toBe(410);
    expect((await get('id/xx/p3')).status).toBe(404);
  } finally {
    await service.close();
  }
  expect(filesIn(dataset)).toEqual(before);
});

test('a build migrates it, with its records, redirects, former headings and links', async () => {
  const folder = format1Folder();
  const dataset = join(folder, 'plain');
  const messages = [];
  await built(dataset, [], { onMessage: (message) => messages.push(message) });
  expect(formatOf(dataset)).toBe(2);
  expect(messages.join()).toContain('migrated from format 1 to 2');
  expect(await privateMarc(dataset)).toBe(readFileSync(join(folder, 'plain-private.mrk'), 'utf8'));

  const fresh = join(folder, 'fresh');
  await build({ inputs: [join(folder, 'first.mrk')], out: fresh });
  await build({ inputs: [join(folder, 'second.mrk')], out: fresh });
  const { id, lines, gone } = published(dataset);
  expect(id).toBe(3);
  expect(gone).toEqual({ 'xx/p5': 'deleted', 'xx/p9': 'xx/p4' });
  expect(lines).toEqual(expect.arrayContaining(published(fresh).lines));
  expect(lines.filter((line) => /^p1 owl:sameAs .*Q4115189$/.test(line))).toHaveLength(1);
  expect((await built(dataset, [])).changes).toBeUndefined();
});

test('a migration that fails on its way leaves the folder in format 1', async () => {
  const dataset = join(format1Folder(), 'plain');
  const before = filesIn(join(dataset, 'private/sources'));
  const onProgress = (step) => {
    if (step === 'Publishing') throw new Error('stopped');
  };
  await expect(built(dataset, [], { onProgress })).rejects.toThrow('stopped');
  expect(formatOf(dataset)).toBe(1);
  expect(filesIn(join(dataset, 'private/sources'))).toEqual(before);
});

test('a migration that died between raising the format and going live is done again', async () => {
  const folder = format1Folder();
  const dataset = join(folder, 'own');
  writeFileSync(join(dataset, 'pealdis.json'), '{"format":2}');
  const { release } = await build({ inputs: [join(folder, 'own.yaml')], out: dataset });
  expect(Object.keys(release.profiles)).toEqual(['our-library.yaml']);
});

test.each(['before', 'after'])('a rollback %s the migration goes back to a release of format 1', async (when) => {
  const dataset = join(format1Folder(), 'plain');
  if (when === 'after') await built(dataset, []);
  await rollback(dataset, { to: 1 });
  await built(dataset, [person('p6', '$aUus, Anu')]);
  expect(published(dataset).numbers).toEqual(['b1', 'p1', 'p2', 'p4', 'p5', 'p6', 'w1']);
});

test('a moved dataset whose own profile is gone is still read, and says how to update it again', async () => {
  const dataset = join(format1Folder(), 'own');
  const opened = openDataset(dataset);
  expect(opened.entity('p1').heading).toBe('Rannik, Leida, 1901-1977');
  opened.close();
  expect(await privateMarc(dataset)).toContain('LOCAL-NOTE');
  await expect(built(dataset, [])).rejects.toThrow(/our-library\.yaml -> .*--profile FILE/s);
  expect(formatOf(dataset)).toBe(1);
});

test('once told where its files are, it carries them, and publishes no path', async () => {
  const folder = format1Folder();
  const dataset = join(folder, 'own');
  renameSync(join(folder, 'our-library.yaml'), join(folder, 'renamed.yaml'));
  await expect(built(dataset, [], { profile: join(folder, 'renamed.yaml') })).rejects.toThrow(/"shapes"/);
  writeFileSync(join(folder, 'found.yaml'), 'profile: renamed.yaml\nshapes: [our-rules.ttl]');
  await build({ inputs: [join(folder, 'found.yaml')], out: dataset });
  const entities = readFileSync(join(dataset, 'releases/3/entities.sqlite'), 'latin1');
  expect(entities.includes('pealdis-format-1')).toBe(false);

  for (const name of ['renamed.yaml', 'common', 'our-rules.ttl']) rmSync(join(folder, name), { recursive: true });
  await rollback(dataset, { to: 1 });
  const expectNoPath = () => {
    const live = Object.entries(filesIn(join(dataset, 'releases', String(published(dataset).id))));
    const telling = live.filter(([, text]) => /pealdis-format-1|pealdis-test-|LOCAL-NOTE/.test(text));
    expect(telling.map(([name]) => name)).toEqual([]);
  };
  expectNoPath();
  await built(dataset, [person('p6', '$aUus, Anu', '699 ## $aAnukene', '690 ## $aLOCAL-NOTE')]);
  expect(published(dataset).lines).toEqual(
    expect.arrayContaining(['p1 foaf:nick "Ranna-Leida"', 'p6 foaf:nick "Anukene"']),
  );
  expectNoPath();
});

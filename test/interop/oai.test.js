// Harvests /oai with Debian's client (libhttp-oai-perl), and with Pealdis itself.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build } from '../../src/build/build.js';
import { rollback } from '../../src/build/rollback.js';
import { openCurrentRelease } from '../../src/dataset/release.js';
import { packRecord } from '../../src/formats/marc/packed.js';
import { ask, startRepository } from '../support/harvester.js';
import { fileOf } from '../support/pipeline.js';
import { record } from '../support/records.js';
import { run, scratch } from '../support/run.js';
import { updateSeries } from '../support/update-series.js';
import { shared } from './support/shared.js';

const WEEKS = readdirSync(shared('corpus/czech'))
  .filter((name) => name.startsWith('week-'))
  .sort()
  .map((name) => shared(`corpus/czech/${name}`));

function publicRecords(dataset) {
  const release = openCurrentRelease(dataset);
  const records = [...release.entities()].flatMap((entity) => entity.records.map(packRecord));
  release.close();
  return records.sort();
}

/** A second dataset. Each call of the result harvests into it, and checks that it equals the first. */
async function followerOf(source, profile = 'auto') {
  const repository = await startRepository(source);
  const folder = scratch({ 'follow.yaml': `out: copy\nprofile: ${profile}\ninputs:\n  - oai: ${repository}\n` });
  const catchUp = async () => {
    await build({ inputs: [join(folder, 'follow.yaml')], force: true });
    expect(publicRecords(join(folder, 'copy'))).toEqual(publicRecords(source));
  };
  return { repository, catchUp };
}

test('five weeks of the Czech National Library reach both clients', async () => {
  const source = join(scratch(), 'source');
  const [first, ...later] = WEEKS;
  await build({ inputs: [first], out: source });
  const { repository, catchUp } = await followerOf(source);
  await catchUp();
  for (const week of later) {
    await build({ inputs: [week], out: source, force: true });
    await catchUp();
  }

  for (const prefix of ['marc21', 'oai_dc']) {
    const { status, stdout, stderr } = await run('oai_pmh', [
      '-X',
      'ListRecords',
      '--metadataPrefix',
      prefix,
      repository,
    ]);
    expect(status, stderr).toBe(0);
    const items = stdout.split('\f').filter((item) => item.includes('identifier: '));
    const live = items.filter((item) => !item.includes('status: deleted'));
    expect(live).toHaveLength(publicRecords(source).length);
    expect(live.every((item) => item.includes(prefix === 'marc21' ? '</leader>' : '</dc:title>'))).toBe(true);
  }
  expect((await run('oai_pmh', ['-X', 'ListMetadataFormats', repository])).stdout).toContain('metadataPrefix: oai_dc');

  // The command cannot print these two answers, so its library is asked.
  const script = `my $client = HTTP::OAI::Harvester->new(baseURL => shift);
    print $client->Identify->deletedRecord;
    my $sets = $client->ListSets;
    while (my $set = $sets->next) { print ' ', $set->setSpec }`;
  const { stdout, stderr } = await run('perl', ['-MHTTP::OAI', '-e', script, repository]);
  expect(stdout, stderr).toBe('persistent person family body work expression place');
});

test('a follower goes back with a rollback, although the records are then older', async () => {
  const source = join(scratch(), 'source');
  const person = (number, year, name, ...lines) =>
    record(`001 ${number}`, '003 XX', `005 ${year}0101120000.0`, `100 1# $a${name}`, ...lines);
  const update = (...records) => build({ inputs: [fileOf(records)], out: source, force: true });
  await update(person('a', 2020, 'Kask, Eha'), person('b', 2020, 'Pärn, Uku'));
  const { catchUp } = await followerOf(source);
  await catchUp();
  await update(person('a', 2024, 'Kask, Eha,$d1950-'), person('b', 2024, 'Pärn, Uku', 'LDR 00000dz##a2200000n##4500'));
  await update(person('c', 2099, 'Saar, Ene'));
  await catchUp();
  await rollback(source, { to: 1 });
  await catchUp();
});

test('a follower tells copies without a 001 apart, when they come and when one is hidden', async () => {
  const source = join(scratch(), 'source');
  const copy = (register, code) =>
    record('100 1# $aRoosi, Aime', `680 ## $iIn ${register}`, `998 ## $a${register}$c${code}$2sierra`);
  const update = (...records) => build({ inputs: [fileOf(records)], out: source, profile: 'elnet', force: true });
  await update(copy('a', '-'), copy('m', '-'));
  const folder = scratch({ 'follow.yaml': `out: copy\ninputs:\n  - oai: ${await startRepository(source)}\n` });
  const followedNotes = async () => {
    await build({ inputs: [join(folder, 'follow.yaml')], force: true });
    return publicRecords(join(folder, 'copy'))
      .map((marc) => /In \w/.exec(marc)[0])
      .sort();
  };
  expect(await followedNotes()).toEqual(['In a', 'In m']);
  await update(copy('m', 'n'));
  expect(await followedNotes()).toEqual(['In a']);
});

test('a record that breaks the MARCXML schema goes out in a form that keeps it', async () => {
  const source = join(scratch(), 'source');
  const odd = record('LDR 00000nz||a2200000n||4500', '001 a', '100 1| $aRoosi, Aime$@x', '003 XX', '670 ## $|y');
  await build({ inputs: [fileOf([odd])], out: source });
  const { xml } = await ask(await startRepository(source), { verb: 'ListRecords', metadataPrefix: 'marc21' });
  const [marc] = /<record xmlns=.*?<\/record>/s.exec(xml);
  expect(marc).toContain('Roosi, Aime');
  const file = join(scratch({ 'record.xml': marc }), 'record.xml');
  const { status, stderr } = await run('xmllint', [
    '--noout',
    '--schema',
    shared('reference/marc/MARC21slim.xsd'),
    file,
  ]);
  expect(status, stderr).toBe(0);
});

test('a follower has the same public records after each of a random series of updates', async () => {
  const property = fc.asyncProperty(updateSeries, async (series) => {
    const source = join(scratch(), 'source');
    let follower;
    for (const records of series) {
      await build({ inputs: [fileOf(records)], out: source, profile: 'elnet', force: true });
      follower ??= await followerOf(source, 'elnet');
      await follower.catchUp();
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
});

// The expected codes and elements are those of OAI-PMH 2.0, sections 3 and 4.
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../../src/build/build.js';
import { datestampKeeper } from '../../../src/web/site/oai/datestamps.js';
import { ask, listHeaders, startRepository } from '../../support/harvester.js';
import { fileOf } from '../../support/pipeline.js';
import { record } from '../../support/records.js';
import { scratch } from '../../support/run.js';

const FILLERS = 210;
const authority = (number, ...lines) => record(`001 ${number}`, '003 XX', ...lines);
const identifier = (number) => `oai:names.example.org:record/xx/${number}`;
const shown = (code) => `998 ## $a${code}$c-$2sierra`;
const numbers = (headers) => headers.map(({ number, deleted }) => (deleted ? `-${number}` : number));

const dataset = join(scratch(), 'names');
const update = (records) =>
  build({ inputs: [fileOf(records)], out: dataset, base: 'https://names.example.org/', profile: 'elnet', threads: 0 });
let repository;

beforeAll(async () => {
  await update([
    authority('a1', '100 1# $aLoigu, Maie <& Co>,$d1931-', '667 ## $aSalamärkus', '400 1# $aOja, Maie'),
    authority('a2', '100 1# $aVarjuline, Ott'),
    authority('a3', '110 2# $aJõeäärne Selts'),
    authority('a4', '100 1# $aSild, Ants,$d1900-1980', shown('a')),
    authority('a5', '100 1# $aSild, Ants,$d1900-1980', shown('m')),
    authority('a6', '100 0# $aKaldakoor'),
    ...Array.from({ length: FILLERS }, (_, index) => authority(`f${index}`, `130 #0 $aJõelaul ${index}`)),
  ]);
  repository = await startRepository(dataset);
});

describe('one release', () => {
  test('Identify has the required elements in their order, by GET and by POST', async () => {
    for (const method of ['GET', 'POST']) {
      const { all, texts, response } = await ask(repository, { verb: 'Identify' }, method);
      expect(response.headers.get('content-type')).toMatch(/^text\/xml/);
      expect(all('Identify')[0].children.map(({ name }) => name)).toEqual([
        'repositoryName',
        'baseURL',
        'protocolVersion',
        'adminEmail',
        'earliestDatestamp',
        'deletedRecord',
        'granularity',
      ]);
      expect(texts('baseURL')).toEqual([repository]);
    }
  });

  test('GetRecord gives the public form in each format that is listed', async () => {
    const formats = await ask(repository, { verb: 'ListMetadataFormats', identifier: identifier('a1') });
    expect(formats.texts('metadataPrefix')).toEqual(expect.arrayContaining(['marc21', 'oai_dc']));
    for (const [index, metadataPrefix] of formats.texts('metadataPrefix').entries()) {
      const { all, xml } = await ask(repository, { verb: 'GetRecord', identifier: identifier('a1'), metadataPrefix });
      expect(all('metadata')[0].children.map(({ uri }) => uri)).toEqual([formats.texts('metadataNamespace')[index]]);
      expect(xml).toContain('Loigu, Maie &lt;&amp; Co&gt;');
      expect(xml).not.toContain('Salamärkus');
    }
  });

  test('a joined copy is an item of its own', async () => {
    const copy = await ask(repository, { verb: 'GetRecord', identifier: identifier('a5'), metadataPrefix: 'marc21' });
    expect(copy.texts('controlfield')).toEqual(['a5', 'XX']);
  });

  test('the sets divide the records, and the last of several pages has an empty token', async () => {
    const sets = (await ask(repository, { verb: 'ListSets' })).texts('setSpec');
    const bySet = await Promise.all(sets.map((set) => listHeaders(repository, { set })));
    expect(numbers(bySet[sets.indexOf('person')])).toEqual(['a1', 'a2', 'a4', 'a5', 'a6']);
    expect(numbers(bySet.flat()).sort()).toEqual(numbers(await listHeaders(repository)).sort());
    expect(bySet.flat()).toHaveLength(6 + FILLERS);

    const first = await ask(repository, { verb: 'ListRecords', metadataPrefix: 'oai_dc' });
    const last = await ask(repository, { verb: 'ListRecords', resumptionToken: first.texts('resumptionToken')[0] });
    expect(last.all('resumptionToken')).toMatchObject([
      { text: '', attributes: { cursor: `${first.headers.length}` } },
    ]);
    expect(last.all('dc')).toHaveLength(last.headers.length);
  });

  test.each([
    ['', 'badVerb'],
    ['verb=constructor', 'badVerb'],
    ['verb=Identify&verb=Identify', 'badVerb'],
    ['verb=Identify&%00=1', 'badArgument'],
    ['verb=ListRecords', 'badArgument'],
    ['verb=ListRecords&metadataPrefix=marc21&metadataPrefix=oai_dc', 'badArgument'],
    ['verb=ListRecords&metadataPrefix=marc21&from=2026-02-30', 'badArgument'],
    ['verb=ListRecords&metadataPrefix=marc21&from=2002-02-05&until=2002-02-06T05:35:00Z', 'badArgument'],
    ['verb=ListRecords&metadataPrefix=marc21&from=2003-01-01&until=2002-01-01', 'badArgument'],
    ['verb=ListRecords&resumptionToken=junk&until=2000-02-05', 'badArgument'],
    ['verb=ListRecords&resumptionToken=junk', 'badResumptionToken'],
    ['verb=ListSets&resumptionToken=junk', 'badResumptionToken'],
    ['verb=ListRecords&metadataPrefix=mods', 'cannotDisseminateFormat'],
    ['verb=ListRecords&metadataPrefix=marc21&until=1999-01-01', 'noRecordsMatch'],
    ['verb=ListRecords&metadataPrefix=marc21&set=ships', 'noRecordsMatch'],
    ['verb=GetRecord&metadataPrefix=marc21', 'badArgument'],
    [`verb=GetRecord&metadataPrefix=marc21&identifier=${identifier('none')}`, 'idDoesNotExist'],
    ['verb=ListMetadataFormats&identifier=oai:other.example.org:record/xx/a1', 'idDoesNotExist'],
  ])('"%s" is %s', async (query, code) => {
    const { error, response, all } = await ask(repository, query);
    expect([response.status, error]).toEqual([200, code]);
    const repeatsArguments = 'verb' in all('request')[0].attributes;
    expect(repeatsArguments).toBe(code !== 'badVerb' && code !== 'badArgument');
  });
});

describe('a new release', () => {
  let headers;
  let from;
  beforeAll(async () => {
    const changes = [
      authority('a2', '100 1# $aVarjuline, Ott', '998 ## $cn$2sierra'),
      authority('a4', '035 ## $z(XX)a5', '100 1# $aSild, Ants,$d1900-1980', shown('a')),
      record('LDR 00000dz##a2200000n##4500', '001 a5', '003 XX'),
      authority('a6', '110 2# $aKaldakoor'),
      authority('a0', '100 1# $aUustulnuk, Eve'),
    ];
    // The first release must get a datestamp of its own.
    await new Promise((resolve) => setTimeout(resolve, 1000));
    headers = await listHeaders(repository, {}, () => update(changes));
    from = headers.at(-1).datestamp;
  });

  test('a list that was begun before it goes on, and ends with what it changed', () => {
    expect(numbers(headers).filter((number) => number.startsWith('f'))).toHaveLength(FILLERS);
    expect(numbers(headers.slice(-5))).toEqual(['a0', '-a2', 'a4', '-a5', 'a6']);
  });

  test('from and until divide the records, and both include their own second', async () => {
    expect(numbers(await listHeaders(repository, { from, until: from }))).toEqual(['a0', '-a2', 'a4', '-a5', 'a6']);
    expect(await listHeaders(repository, { until: headers[0].datestamp })).toHaveLength(2 + FILLERS);
  });

  test('a hidden record is a deletion without its name', async () => {
    const hidden = await ask(repository, { verb: 'GetRecord', identifier: identifier('a2'), metadataPrefix: 'oai_dc' });
    expect(hidden.headers).toMatchObject([{ deleted: true, sets: ['person'] }]);
    expect(hidden.xml).not.toMatch(/Varjuline|<metadata/);
  });

  test('whoever follows a set hears of its deletions, and of a record that leaves it', async () => {
    const changes = await listHeaders(repository, { set: 'person', from });
    expect(numbers(changes)).toEqual(['a0', '-a2', 'a4', '-a5', 'a6']);
    expect(changes.at(-1).sets).toEqual(['body']);
    expect(numbers(await listHeaders(repository, { set: 'person' }))).not.toContain('a6');
    expect(numbers(await listHeaders(repository, { set: 'body' }))).not.toContain('-a2');
  });
});

describe('datestamps', () => {
  const at = (time) => `2026-01-31T${time}:00Z`;
  const release = (created, earlier = []) => ({
    folder: join(scratch(), 'releases', '1'),
    manifest: { created: at(created) },
    earlierLiveTimes: () => earlier,
  });

  test('a visit during a build is followed by that build’s changes', () => {
    const datestamps = datestampKeeper()(release('15:00', [{ created: at('10:00'), live: at('10:40') }]), at('16:00'));
    expect(datestamps.of(at('10:00'))).toBe(at('10:40'));
    expect(datestamps.firstCreated(at('10:20'))).toBe(at('10:00'));
    expect(datestamps.firstCreated(at('10:41'))).toBe(at('10:41'));
  });

  test('so is a visit to a replica that had not yet received the release', () => {
    const keeper = datestampKeeper();
    keeper(release('09:00'), at('11:00'));
    const datestamps = keeper(release('15:00', [{ created: at('10:00'), live: at('10:40') }]), at('16:00'));
    expect(datestamps.firstCreated(at('11:00')) <= at('10:00')).toBe(true);
    expect(datestamps.of(at('09:00'))).toBe(at('09:00'));
  });
});

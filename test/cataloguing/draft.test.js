import { join } from 'node:path';
import { expect, test } from 'vitest';
import { linksFile } from '../../src/dataset/accepted-links.js';
import { applyMend } from '../../src/model/mend.js';
import { BY_ANU, compareWithValidate, draftingOn, openForDrafting } from '../support/drafting.js';
import { soundRecord } from '../support/elnet-records.js';
import { format1Folder } from '../support/format-1.js';
import { oldRecord } from '../support/old-records.js';
import { built, deleted, fileOf, HIDDEN, person, pipelineFile } from '../support/pipeline.js';
import { record } from '../support/records.js';
import { scratch } from '../support/run.js';
import { runSql } from '../support/stale-caches.js';

const tagAt = (draft, { place }) => draft.fields[place.field]?.tag ?? place;
const ids = (list) => list.map(({ id }) => id);

test('drafts and the queue have the findings of validate on the whole dataset', async () => {
  const rules = await compareWithValidate({ seed: 20, size: 30, rounds: 1, checked: 8 });
  expect(rules.size).toBeGreaterThan(8);
});

test('a finding stands at its own field, and new drafts see each other', async () => {
  const { drafts } = await draftingOn([soundRecord('Kask'), soundRecord('Lepp')]);
  const draft = soundRecord(
    'Paju',
    '-001',
    '-003',
    '-075',
    '+377 ## $aest$axyz',
    '+500 1# $aKask, Jüri,$d1900-1980',
    '+500 1# $aHaab, Jüri,$d1900-1980',
  );
  const indexOf = (text) => draft.fields.findIndex((field) => JSON.stringify(field).includes(text));
  const [alone] = await drafts.check([{ record: draft }]);
  const placesOf = (text) => alone.findings.filter(({ value }) => value.includes(text)).map(({ place }) => place);
  expect(alone.status).toBe('public');
  expect(placesOf('xyz')).toContainEqual({ field: indexOf('xyz'), subfield: 1 });
  expect(new Set(placesOf('Haab').map(({ field }) => field))).toEqual(new Set([indexOf('Haab')]));
  expect(new Set(placesOf('Kask').map(({ field }) => field))).toEqual(new Set([indexOf('Kask')]));

  const missing = alone.findings.find(({ field }) => field.startsWith('075'));
  expect(tagAt(draft, missing)).toBe('record');
  const [mended] = await drafts.check([{ record: applyMend(draft, missing.mend) }]);
  expect(mended.findings.filter(({ field }) => field.startsWith('075'))).toEqual([]);

  const haab = soundRecord('Haab', '-001', '-003', '+500 1# $aPaju, Jüri,$d1900-1980');
  const [together] = await drafts.check([{ record: draft }, { record: haab }]);
  const aboutHaab = ({ findings }) => findings.filter(({ value }) => value === 'Haab, Jüri, 1900-1980').length;
  expect([aboutHaab(alone), aboutHaab(together)]).toEqual([1, 0]);

  const [empty] = await drafts.check([{ record: record('670 ## $aLeksikon') }]);
  expect([empty.status, empty.findings.length]).toEqual(['rejected', 1]);
});

test('private parts have their reasons, and the preview has none of them', async () => {
  const records = [person('1', '$aSalajane, Siim', HIDDEN), person('2', '$aAvalik, Aino')];
  const pipeline = pipelineFile('privacy: { withhold: ["370 $e"], livingBirthYearOnly: true }');
  const { drafts } = await draftingOn([], { inputs: [pipeline, fileOf(records)] });
  const draft = record(
    '046 ## $f19850304',
    '100 1# $aUus, Ulla,$d1985-',
    '370 ## $aTüri$eSalaküla',
    '500 1# $aSalajane, Siim',
    '500 1# $aAvalik, Aino',
    '667 ## $aSalamärkus',
  );
  const [{ privateParts }] = await drafts.check([{ record: draft }]);
  expect(privateParts.map(({ field, subfields, reason }) => [field, subfields, reason])).toEqual([
    [0, [0], 'living-person'],
    [2, [1], 'settings'],
    [3, undefined, 'names-hidden-record'],
    [5, undefined, 'always'],
  ]);

  const renamed = { id: 'xx/2', record: person('2', '$aAvalik, Aina') };
  const { record: shown, entity, release } = await drafts.preview([{ record: draft }, renamed]);
  expect(JSON.stringify([shown, entity])).not.toMatch(/Sala|0304|03-04/);
  expect(entity.heading).toBe('Uus, Ulla, 1985-');
  expect(release.entity('xx/2').heading).toBe('Avalik, Aina');
  expect(await drafts.preview([{ id: 'xx/1', record: records[0] }])).toBeUndefined();
});

test('search and referrers cover hidden, deleted and edited records, and follow a new release', async () => {
  const { drafts, save, dataset } = await draftingOn([
    person('a1', '$aToom, Ilo,$d1900-1980'),
    person('a2', '$aToom, Ivar', '500 1# $aToom, Ilo,$d1900-1980', HIDDEN),
    deleted('a3', '100 1# $aToom, Ita'),
    person('a4', '$aToom, Imbi'),
    person('a5', '$aVaher, Vello', '500 1# $aToom, I.$0(XX)a1', '663 ## $aVaata$bToom, Ilo, 1900-1980'),
    person('a6', '$aPärn, Peep', '500 1# $aToom, Ilo,$d1900-1980$0(XX)a4'),
  ]);
  save('xx/a4', person('a4', '$aSarap, Imbi'));
  const { hits, total } = await drafts.search('toom');
  expect(hits.map(({ id, status }) => `${id} ${status}`).sort()).toEqual([
    'xx/a1 public',
    'xx/a2 hidden',
    'xx/a3 deleted',
  ]);
  expect(total).toBe(3);
  expect((await drafts.search('sarap')).hits).toMatchObject([{ id: 'xx/a4', heading: 'Sarap, Imbi', edited: true }]);
  expect(ids((await drafts.search('a2')).hits)).toEqual(['xx/a2']);
  expect(ids(await drafts.namesakes('Toom, I, 1955-', { except: ['xx/a3'] })).sort()).toEqual(['xx/a1', 'xx/a2']);

  const fieldsOf = async (id) => (await drafts.referrers(id)).map((each) => [each.id, each.fields]);
  expect(await fieldsOf('xx/a1')).toEqual([
    ['xx/a2', [3]],
    ['xx/a5', [3, 4]],
  ]);

  await built(dataset, [person('a7', '$aToom, Ilse', '500 1# $aToom, Ivar')]);
  expect(ids((await drafts.search('toom il')).hits).sort()).toEqual(['xx/a1', 'xx/a7']);
  expect(await fieldsOf('xx/a2')).toEqual([['xx/a7', [3]]]);
});

test('the queue is paged by id, and a streamed mend empties it', async () => {
  const names = ['Lepp', 'Haab', 'Kask'];
  const { drafts, save } = await draftingOn([...names.map((name) => soundRecord(name, '-075')), soundRecord('Paju')]);
  const [{ rule, ...counts }] = await drafts.queueRules();
  expect(counts).toMatchObject({ findings: 3, records: 3, mendable: 3 });
  const page = await drafts.queuePage(rule, { limit: 2 });
  expect([ids(page.entries), page.more]).toEqual([['xx/Haab', 'xx/Kask'], true]);
  expect(await drafts.queuePage(rule, { after: 'xx/Kask' })).toMatchObject({
    entries: [{ id: 'xx/Lepp' }],
    more: false,
  });

  for await (const { id, after } of drafts.mends(rule)) {
    expect(after).toEqual(soundRecord(id.slice(3)));
    save(id, after);
  }
  expect(await drafts.queueRules()).toEqual([]);
});

test('the hints of a rule are counted apart from its violations', async () => {
  const { drafts } = await draftingOn([soundRecord('Haab', '-670'), oldRecord('a1', '100 1# $aKask, Mari')]);
  const unsourced = (await drafts.queueRules()).find(({ rule }) => rule === 'E12');
  expect(unsourced).toMatchObject({ severity: 'violation', findings: 2, hints: 1 });
});

test('a hiding is seen before it is published, lasts through a draft without it, and stays when published', async () => {
  const referrer = person('2', '$aAvalik, Aino', '500 1# $aSalajane, Siim');
  const { drafts, edits, dataset } = await draftingOn([person('1', '$aSalajane, Siim'), referrer]);
  await drafts.ready();
  edits.hide('xx/1', edits.get('xx/1').version, BY_ANU);
  for (const edited of [true, false]) {
    const [own, other] = await drafts.check([
      { id: 'xx/1', record: person('1', '$aSalajane, Siimu') },
      { id: 'xx/2', record: referrer },
    ]);
    expect(own.status).toBe('hidden');
    expect(other.privateParts).toMatchObject([{ field: 3, reason: 'names-hidden-record' }]);
    expect((await drafts.search('salajane')).hits).toMatchObject([{ id: 'xx/1', status: 'hidden', edited }]);
    if (edited) await built(dataset, [], { publishEdits: true });
  }
});

test('a draft gets the concepts and the accepted outside links that a build would give it', async () => {
  const [concept, item] = ['https://terms.example.org/c1', 'http://www.wikidata.org/entity/Q77'];
  const skos = 'http://www.w3.org/2004/02/skos/core#';
  const folder = scratch({
    'terms.ttl': `<${concept}> a <${skos}Concept>; <${skos}prefLabel> "mesindus"@et .`,
    'pipeline.yaml': 'vocabularies: [terms.ttl]',
  });
  const linked = person('1', '$aKask, Kai');
  const { drafts, dataset } = await draftingOn([], { inputs: [join(folder, 'pipeline.yaml'), fileOf([linked])] });
  runSql(
    linksFile(dataset),
    `CREATE TABLE moved (iri, target); CREATE TABLE link (path, iri, status, source, date, candidate);
    INSERT INTO link VALUES ('xx/1', '${item}', 'accepted', 'a dump', '2026-01-01', '{}')`,
  );
  const draft = person('1', '$aKask, Kai', `372 ## $amesindus$0${concept}`);
  const { entity, release } = await drafts.preview([{ id: 'xx/1', record: draft }]);
  expect(entity.graph.map(([, , object]) => object)).toEqual(expect.arrayContaining([`<${concept}>`, `<${item}>`]));
  expect(release.concept(concept).labels).toEqual([{ value: 'mesindus', language: 'et' }]);

  const [{ findings }] = await drafts.check([{ record: record('024 7# $aQ77$2wikidata', '100 1# $aLepp, Lea') }]);
  expect(findings.find(({ value }) => value === item)).toMatchObject({
    place: { field: 0 },
    message: { en: expect.stringContaining('Kask, Kai (1)') },
  });
});

test('a dataset of format 1 opens as it is', async () => {
  const { drafts, edits } = openForDrafting(join(format1Folder(), 'plain'));
  const [{ rule }] = await drafts.queueRules();
  const [{ id, heading, findings }] = (await drafts.queuePage(rule)).entries;
  expect(ids(await drafts.namesakes(heading))).toContain(id);
  const [checked] = await drafts.check([{ id, record: edits.get(id).record }]);
  expect(checked.findings.filter((finding) => finding.rule === rule)).toMatchObject(findings);
});

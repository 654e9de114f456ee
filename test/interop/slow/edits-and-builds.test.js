// What publishing, imports, rollback, backup and export do with the workbench's edits.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backup } from '../../../src/build/backup.js';
import { build } from '../../../src/build/build.js';
import { rollback } from '../../../src/build/rollback.js';
import { changesAsMarc } from '../../../src/cataloguing/edits/download.js';
import { openEdits } from '../../../src/cataloguing/edits/edits.js';
import { at, by, editedDataset, withLines, withoutTag } from '../../support/edits.js';
import { built, deleted, HIDDEN, person, pipelineFile, published } from '../../support/pipeline.js';
import { record } from '../../support/records.js';
import { pealdis, scratch } from '../../support/run.js';
import { leaks } from '../../support/withholding-sequences.js';

const VISIBLE = '998 ## $aa$c-$2sierra';
const ene = (year, ...lines) => person('a', '$aIlves, Ene', at(year), ...lines);
const ott = (year, ...lines) => person('b', '$aRebane, Ott', at(year), ...lines);
const note = (text) => `680 ## $i${text}`;
const NOTHING_WAITS = { unpublished: 0, conflicts: 0, forCatalogue: 0 };
const OURS = '035 ## $a(Pealdis)pd0000001';

test('only publishing publishes edits, and no import undoes them', async () => {
  const { folder, edits, send, add, compose, publicText } = await editedDataset([ene(2020), ott(2020)]);
  add('xx/a', note('Zqone'));
  compose('100 1# $aZqnew, Uku');
  await send([ene(2020), ott(2021, note('Zqimported'))]);
  expect(publicText()).not.toMatch(/Zqone|Zqnew/);
  expect([...edits.unpublished()].map(({ kind }) => kind)).toEqual(['changed', 'new']);

  const shown = edits.revision().edits;
  add('xx/a', note('Zqlater'));
  expect(await built(folder, [], { publishEdits: shown })).toMatchObject({ read: 0, converted: 0 });
  expect(await built(folder, [ene(2022), ott(2021, note('Zqimported'))], { full: true })).toMatchObject({
    read: 2,
    converted: 2,
    absent: 0,
    changes: undefined,
  });
  expect(publicText().match(/Zq(one|new|later|imported)/g)).toEqual(expect.arrayContaining(['Zqone', 'Zqnew']));
  expect(publicText()).not.toContain('Zqlater');
  expect(edits.counts()).toEqual({ unpublished: 1, conflicts: 0, forCatalogue: 2 });

  const { stderr } = await pealdis(['build', '--out', folder, '--publish-edits']);
  expect(stderr).toContain('Published the edits of 1 record.');
  expect(publicText()).toContain('Zqlater');
  expect((await pealdis(['verify', folder])).status).toBe(0);
});

test.each([
  ['iso2709', true],
  ['marcxml', false],
  ['mrk', true],
])('edits that come back as %s stop being edits', async (format, isPublished) => {
  const records = [ene(2020), ott(2020), person('c', '$aKaru, Mai'), person('d', '$aHunt, Salme')];
  const { folder, edits, send, publish, add, act, compose, publicText } = await editedDataset(records);
  add('xx/a', note('Zqone'), '667 ## $aZqprivate');
  act('hide', 'xx/c');
  act('delete', 'xx/d', { replacedBy: 'xx/b' });
  compose('100 1# $aZqnew, Uku');
  if (isPublished) await publish();
  const file = join(scratch(), 'changes');
  writeFileSync(file, Buffer.concat([...changesAsMarc(edits, format)]));
  await build({ inputs: [file], out: folder, force: true });
  expect(edits.counts()).toEqual(NOTHING_WAITS);
  expect(published(folder).gone).toEqual({ 'xx/c': 'deleted', 'xx/d': 'xx/b' });

  await send([ene(2099, note('Zqtwo'))]);
  expect(edits.counts()).toEqual(NOTHING_WAITS);
  expect(publicText()).toContain('Zqtwo');
  expect(publicText()).not.toContain('Zqone');
});

test('the catalogue may add local fields, and may load an earlier version of ours', async () => {
  const { edits, send, publish, add, publicText } = await editedDataset([ene(2020)]);
  add('xx/a', note('Zqone'));
  add('xx/a', note('Zqtwo'));
  await publish();
  await send([ene(2021, note('Zqone'), '907 ## $bloaded')]);
  expect(edits.counts()).toEqual({ ...NOTHING_WAITS, forCatalogue: 1 });
  expect(publicText()).toContain('Zqtwo');
  await send([ene(2022, note('Zqone'), note('Zqtwo'), '907 ## $bloaded again')]);
  expect(edits.counts()).toEqual(NOTHING_WAITS);
});

test.each(['ours', 'theirs'])('a conflict keeps both versions, and can be settled as %s', async (choice) => {
  const { edits, send, publish, add, resolve, publicText } = await editedDataset([ene(2020), ott(2020)]);
  add('xx/a', note('Zqours'));
  await publish();
  add('xx/b', note('Zqours'));
  const input = [ene(2021, note('Zqtheirs')), ott(2021, note('Zqtheirs'))];
  expect(await send(input)).toContain('The input changes 2 edited records (a, b)');
  expect(publicText()).toContain('Zqours');
  const [before, after] = record(note('Zqours'), note('Zqtheirs')).fields;
  expect([...edits.conflicts()].map(({ differences }) => differences)).toEqual([
    [{ before, after }],
    [{ before, after }],
  ]);

  for (const id of ['xx/a', 'xx/b']) resolve(id, choice);
  await publish();
  await send(input);
  expect(new Set(publicText().match(/Zq\w+/g))).toEqual(new Set([`Zq${choice}`]));
  expect(edits.counts()).toEqual({ ...NOTHING_WAITS, forCatalogue: choice === 'ours' ? 2 : 0 });
  expect(JSON.stringify(edits.history('xx/a'))).toMatch(/Zqours.*Zqtheirs/);
});

test.each([
  ['a deletion', [deleted('a', at(2021))], {}],
  ['a full input', [ott(2020)], { full: true }],
])('%s takes an edited record out, and the edit can bring it back', async (_, input, options) => {
  const { folder, edits, send, publish, add, resolve, publicText } = await editedDataset([ene(2020), ott(2020)]);
  add('xx/a', note('Zqours'));
  await publish();
  await send(input, options);
  expect(published(folder).numbers).toEqual(['b']);
  expect(edits.conflict('xx/a')).toMatchObject({ ours: { deleted: false }, theirs: { deleted: true } });
  resolve('xx/a', 'ours');
  await publish();
  await send([ott(2020)], { full: true });
  expect(publicText()).toContain('Zqours');
});

test('a merge redirects, outlasts imports, and is taken back when the catalogue drops the record', async () => {
  const copy = person('c', '$aIlves, E.', at(2020));
  const { folder, edits, send, publish } = await editedDataset([ene(2020), copy]);
  const side = (id) => ({ id, basedOn: edits.get(id).version });
  edits.merge({ kept: side('xx/a'), lost: side('xx/c') }, { by });
  await publish();
  await send([ene(2020), copy], { full: true });
  expect(published(folder).gone).toEqual({ 'xx/c': 'xx/a' });
  await send([ene(2021, '035 ## $z(XX)c')], { full: true });
  expect(published(folder).gone).toEqual({ 'xx/c': 'xx/a' });
  expect(edits.counts()).toEqual(NOTHING_WAITS);
});

test('a record without a 001 keeps its IRI when its heading is edited', async () => {
  const input = [record('100 1# $aIlves, Ene')];
  const { folder, send, publish, change, publicText } = await editedDataset(input);
  const { numbers } = published(folder);
  change(numbers[0], (current) => withLines(withoutTag(current, '100'), '100 1# $aZqilves, Ene'));
  await publish();
  await send(input, { full: true });
  expect(published(folder).numbers).toEqual(numbers);
  expect(publicText()).toContain('Zqilves');
});

test('what an edit hides stays hidden, through imports, settings, rollback and --disclose, until it is shown', async () => {
  const { folder, edits, send, publish, act, resolve } = await editedDataset([ene(2020, VISIBLE), ott(2020)]);
  act('hide', 'xx/a');
  await publish();
  await expect(rollback(folder)).rejects.toThrow(/--force/);
  const steps = [
    () => rollback(folder, { force: true }),
    () => send([ene(2098, VISIBLE)]),
    () => build({ inputs: [pipelineFile('privacy: { withhold: [375] }')], out: folder }),
    () => send([], { disclose: ['a'] }),
    () => send([ene(2099, VISIBLE, note('Changed'))]),
    () => resolve('xx/a', 'theirs'),
    publish,
    () => send([ene(2099, VISIBLE, note('Changed'))]),
  ];
  for (const step of steps) {
    await step();
    expect(await leaks(folder, ['Ilves']), String(step)).toEqual([]);
    expect(edits.get('xx/a').hidden).toBe(true);
  }
  act('show', 'xx/a');
  await send([ott(2021)]);
  expect(published(folder).numbers).toEqual(['b']);
  expect(await publish()).toContain('Hidden until now, and now public: 1 record (a)');
  expect(published(folder).numbers).toEqual(['a', 'b']);
  expect(edits.counts()).toEqual(NOTHING_WAITS);
});

test('what the catalogue withholds of an edited record is withheld at once, and after choosing ours', async () => {
  const mai = (year, ...lines) => person('c', '$aKaru, Mai', at(year), '046 ## $f1961-04-17', ...lines);
  const { folder, send, publish, add, resolve } = await editedDataset([
    ene(2020),
    ott(2020, note('Zqillness')),
    mai(2020),
  ]);
  const ids = ['xx/a', 'xx/b', 'xx/c'];
  for (const id of ids) add(id, note('Edited'));
  await publish();
  const wish = '667 ## $aShe does not want her date of birth published';
  await send([ene(2021, HIDDEN), ott(2021, '667 ## $aZqillness'), mai(2021, wish)]);
  const markers = ['Ilves', 'Zqillness', '1961-04-17'];
  expect(await leaks(folder, markers)).toEqual([]);
  for (const id of ids) resolve(id, 'ours');
  await publish();
  expect(await leaks(folder, markers)).toEqual([]);
  expect(published(folder).numbers).toEqual(['b', 'c']);
});

test('a wish counts that only the first of two versions in one input has', async () => {
  const born = '046 ## $f1961-04-17';
  const { folder, send, publish, add } = await editedDataset([ene(2020, born)]);
  add('xx/a', note('Edited'));
  await publish();
  await send([ene(2021, born, '667 ## $aShe does not want her date of birth published'), ene(2022, born)]);
  expect(await leaks(folder, ['1961-04-17'])).toEqual([]);
});

test('a harvest that deletes an edited record makes a conflict', async () => {
  const { folder, edits, publish, add } = await editedDataset([ene(2020), ott(2020)]);
  add('xx/a', note('Edited'));
  await publish();
  const page = `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords><record><header status="deleted">
    <identifier>oai:example.org:a</identifier><datestamp>2021-01-01</datestamp></header></record></ListRecords></OAI-PMH>`;
  await build({ inputs: [join(scratch({ 'page.xml': page }), 'page.xml')], out: folder, force: true });
  expect(published(folder).numbers).toEqual(['b']);
  expect(edits.conflict('xx/a').theirs.deleted).toBe(true);
});

test('showing a record does not undo a later hiding by the catalogue, nor work twice', async () => {
  const { folder, edits, send, publish, act } = await editedDataset([ene(2020, HIDDEN), ott(2020)]);
  act('show', 'xx/a');
  await publish();
  await send([ene(2020, HIDDEN)]);
  expect(published(folder).numbers).toEqual(['a', 'b']);
  await rollback(folder, { force: true });
  await publish();
  expect([published(folder).numbers, edits.get('xx/a').hidden]).toEqual([['b'], true]);

  act('show', 'xx/a');
  await send([ene(2021, HIDDEN, '667 ## $aAsked to be hidden')]);
  await publish();
  expect(published(folder).numbers).toEqual(['b']);
});

test('a rollback makes edits unpublished again, and frees no number', async () => {
  const { folder, edits, publish, add, compose, publicText } = await editedDataset([ene(2020)]);
  add('xx/a', note('Zqone'));
  compose('100 1# $aZqnew, Uku');
  await publish();
  await rollback(folder);
  expect(publicText()).not.toContain('Zq');
  expect(edits.counts().unpublished).toBe(2);
  expect(compose('100 1# $aTeine, Tiiu')).toBe('pealdis/pd0000002');
  await publish();
  expect(publicText()).toMatch(/Zqone/);
  expect(published(folder).numbers).toEqual(['pealdis/pd0000001', 'pealdis/pd0000002', 'a']);
});

test.each([true, false])(
  'a composed record redirects to its copy from the catalogue (published: %s)',
  async (isPublished) => {
    const { folder, edits, send, publish, compose } = await editedDataset([ene(2020)]);
    compose('100 1# $aUus, Uku');
    if (isPublished) await publish();
    const returned = person('n', '$aUus, Uku', at(2021), OURS, '670 ## $aAdded on loading');
    for (let round = 0; round < 2; round++) {
      await send([returned]);
      await publish();
      expect(published(folder)).toMatchObject({ numbers: ['a', 'n'], gone: { 'pealdis/pd0000001': 'xx/n' } });
      expect(edits.counts()).toEqual(NOTHING_WAITS);
    }
  },
);

test('what was edited or hidden since the download passes to the returned record', async () => {
  const { folder, edits, send, publish, add, act, compose, publicText } = await editedDataset([ene(2020)]);
  const [edited, hidden] = [compose('100 1# $aUus, Uku'), compose('100 1# $aZqsecret, Sale')];
  add(edited, note('Zqpublished'));
  act('hide', hidden);
  await publish();
  add(edited, note('Zqdraft'));
  const input = [
    person('n', '$aUus, Uku', at(2021), OURS),
    person('s', '$aZqsecret, Sale', at(2099), '035 ## $a(Pealdis)pd0000002', VISIBLE),
  ];
  await send(input);
  await send(input);
  expect(await leaks(folder, ['Zqsecret', 'Zqdraft'])).toEqual([]);
  expect(publicText()).toContain('Zqpublished');
  expect(published(folder).gone[edited]).toBe('xx/n');
  expect(JSON.stringify(edits.conflict('xx/n').ours)).toContain('Zqdraft');
});

test('our number under another name makes no redirect, and numbers that the input shows are not given out', async () => {
  const { folder, send, publish, compose } = await editedDataset([ene(2020, '035 ## $a(Pealdis)pd0000007')]);
  const id = compose('100 1# $aUus, Uku');
  expect(id).toBe('pealdis/pd0000008');
  await publish();
  expect(await send([ott(2021, '035 ## $a(Pealdis)pd0000008')])).toContain('cites 1 composed record');
  expect(published(folder).numbers).toContain(id);
});

test('backup, export and verify cover the edits', async () => {
  const { folder, edits, publish, add, compose } = await editedDataset([ene(2020), ott(2020)]);
  add('xx/a', '667 ## $aZqpublished');
  await publish();
  add('xx/b', '667 ## $aZqwaiting');
  compose('100 1# $aZqnew, Uku');
  const { stdout } = await pealdis(['export', folder, '--format', 'mrk', '--include-private']);
  expect(stdout.match(/Zq\w+/g)).toEqual(['Zqpublished', 'Zqwaiting', 'Zqnew']);
  expect((await pealdis(['export', folder, '--format', 'mrk'])).stdout).not.toContain('Zq');

  const copy = join(scratch(), 'copy');
  await backup(folder, { out: copy });
  const restored = openEdits(copy);
  expect([...restored.unpublished()]).toEqual([...edits.unpublished()]);
  restored.close();

  const file = join(copy, 'private/edits.sqlite');
  writeFileSync(file, readFileSync(file, 'latin1').replace('Zqwaiting', 'Zqwaitink'), 'latin1');
  expect((await pealdis(['verify', copy])).status).toBe(1);
  rmSync(file);
  expect(() => openEdits(copy)).toThrow(/edits\.sqlite/);
  await expect(built(copy, [])).rejects.toThrow(/edits\.sqlite/);
});

test('an older log from a backup reuses no number, discloses nothing, and its new edits are published', async () => {
  const { folder, edits, send, publish, act, compose, publicText } = await editedDataset([
    ene(2020, VISIBLE),
    ott(2020),
  ]);
  const copy = join(scratch(), 'copy');
  await backup(folder, { out: copy });
  compose('100 1# $aUus, Uku');
  act('hide', 'xx/a');
  await publish();
  edits.close();
  copyFileSync(join(copy, 'private/edits.sqlite'), join(folder, 'private/edits.sqlite'));

  const older = openEdits(folder);
  expect(older.save([{ record: record('100 1# $aZqnew, Tiiu') }], { by }).ids).toEqual(['pealdis/pd0000002']);
  await send([ene(2099, VISIBLE), ott(2020)], { full: true, publishEdits: true });
  expect(published(folder).numbers).toEqual(['pealdis/pd0000001', 'pealdis/pd0000002', 'b']);
  expect(publicText()).toContain('Zqnew');
  expect(older.get('xx/a').hidden).toBe(true);
  older.close();
});

// Saving, history and numbers. What builds do with edits is tested in test/interop/slow/edits-and-builds.test.js.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { fieldDifferences } from '../../src/cataloguing/edits/differences.js';
import { changedHeadingsCsv, changesAsMarc } from '../../src/cataloguing/edits/download.js';
import { openEdits } from '../../src/cataloguing/edits/edits.js';
import { at, by, withLines, withoutTag } from '../support/edits.js';
import { built, HIDDEN, person } from '../support/pipeline.js';
import { record } from '../support/records.js';
import { scratch } from '../support/run.js';

const WISH = '667 ## $aShe does not want her date of birth published';
const original = join(scratch(), 'names');

beforeAll(() =>
  built(original, [
    person('a', '$aIlves, Ene', at(2020), '680 ## $iLives in Zqtown'),
    person('b', '$aRebane, Ott', at(2020)),
    person('h', '$aHunt, Salme', at(2020), HIDDEN),
    person('w', '$aKaru, Mai', at(2020), WISH),
  ]),
);

function opened() {
  const folder = join(scratch(), 'names');
  cpSync(original, folder, { recursive: true, preserveTimestamps: true });
  const edits = openEdits(folder);
  onTestFinished(() => edits.close());
  const changeOf = (id, edit) => ({ id, basedOn: edits.get(id).version, record: edit(edits.get(id).record) });
  const adding = (id, line) => changeOf(id, (current) => withLines(current, line));
  return { edits, changeOf, adding };
}

const hasTag = ({ record: { fields } }, tag) => fields.some((field) => field.tag === tag);

test('a history starts with the imported version, and any version can be restored', () => {
  const { edits, adding } = opened();
  edits.save([adding('xx/a', '374 ## $apoet')], { by, note: 'From her book' });
  const [imported, saved] = edits.history('xx/a');
  expect(imported).toMatchObject({ action: 'import', time: '2020-01-01T12:00:00.000Z' });
  expect(saved).toMatchObject({ action: 'save', by, note: 'From her book', published: false });
  expect(saved.differences).toEqual([{ after: record('374 ## $apoet').fields[0] }]);
  expect(edits.counts()).toEqual({ unpublished: 1, conflicts: 0, forCatalogue: 1 });

  edits.restore('xx/a', imported.version, edits.get('xx/a').version, { by });
  expect(hasTag(edits.get('xx/a'), '374')).toBe(false);
  expect(edits.history('xx/a').map(({ action }) => action)).toEqual(['import', 'save', 'restore']);
  expect(edits.counts()).toEqual({ unpublished: 0, conflicts: 0, forCatalogue: 0 });
});

test('a save over a newer version is refused with both, and saves nothing of its batch', () => {
  const { edits, adding } = opened();
  const late = adding('xx/a', '374 ## $apainter');
  edits.save([adding('xx/a', '374 ## $apoet')], { by });
  const result = edits.save([adding('xx/b', '374 ## $asmith'), late], { by: { name: 'Peeter', agency: 'YY' } });
  expect(result).toMatchObject({ status: 'stale', stale: [{ yours: late.record, current: edits.get('xx/a'), by }] });
  expect(edits.get('xx/b').edited).toBe(false);
});

test('a record that a build would reject is refused, and text is cleaned as on reading', () => {
  const { edits, adding, changeOf } = opened();
  const headless = changeOf('xx/a', (current) => withoutTag(current, '100'));
  expect(() => edits.save([adding('xx/b', '374 ## $asmith'), headless], { by })).toThrow(/xx\/a was not saved/);
  const foreign = { record: record('100 1# $aUus, Uku'), profile: 'other.yaml' };
  expect(() => edits.save([foreign], { by })).toThrow(/has no profile/);
  expect(edits.batches()).toEqual([]);

  edits.save([changeOf('xx/b', () => record('001 other', '100 1# $aMa\u0308gi,\x1e667  \x1faOtt$d', '670 ## $a '))], {
    by,
  });
  const { fields } = edits.get('xx/b').record;
  expect(fields.map(({ tag }) => tag)).toEqual(['001', '003', '005', '100']);
  expect([fields[0].value, fields[3].subfields[0].value]).toEqual(['b', 'Mägi, 667   aOtt']);
});

test('a batch is undone as one, and names the records that were changed since', () => {
  const { edits, adding } = opened();
  const changes = [
    adding('xx/a', '374 ## $apoet'),
    adding('xx/b', '374 ## $apoet'),
    { record: record('100 1# $aUus, Uku') },
  ];
  const { batch, ids } = edits.save(changes, { by });
  edits.save([adding('xx/b', '375 ## $amale')], { by });
  expect(edits.undo(batch, { by })).toEqual({ status: 'changed-since', changed: ['xx/b'] });
  expect(hasTag(edits.get('xx/a'), '374')).toBe(true);

  const undone = edits.undo(batch, { by, skipChanged: true });
  expect(undone.skipped).toEqual(['xx/b']);
  expect([hasTag(edits.get('xx/a'), '374'), hasTag(edits.get('xx/b'), '374')]).toEqual([false, true]);
  expect(edits.get(ids[2]).deleted).toBe(true);
  expect(edits.batch(batch)).toMatchObject({ size: 3, undoneBy: undone.batch });
  expect(edits.recordsOfBatch(batch)).toEqual(['xx/a', 'xx/b', 'pealdis/pd0000001']);
  expect(edits.save([{ record: record('100 1# $aTeine, Tiiu') }], { by }).ids).toEqual(['pealdis/pd0000002']);
});

test("new records take the dataset's own agency, which cannot be the catalogue's", () => {
  const { edits } = opened();
  expect(() => edits.setAgency('XX')).toThrow(/Choose a code of your own/);
  edits.setAgency('ErNames');
  const { ids } = edits.save([{ record: record('001 a', '003 XX', '100 1# $aUus, Uku') }], { by });
  expect(ids).toEqual(['ernames/pd0000001']);
  expect(edits.get(ids[0])).toMatchObject({ composed: true, unpublished: true });
});

test('only "show" makes a hidden record public', () => {
  const { edits, changeOf } = opened();
  edits.save([changeOf('xx/h', (current) => withLines(withoutTag(current, '998'), '998 ## $aa$c-$2sierra'))], { by });
  expect(edits.get('xx/h').hidden).toBe(true);

  const { batch } = edits.hide('xx/a', edits.get('xx/a').version, { by });
  expect(edits.undo(batch, { by }).stillWithheld).toEqual(['xx/a']);
  edits.restore('xx/a', edits.history('xx/a')[0].version, edits.get('xx/a').version, { by, withheld: 'disclose' });
  expect(edits.get('xx/a').hidden).toBe(true);

  for (const id of ['xx/a', 'xx/h']) edits.show(id, edits.get(id).version, { by });
  expect([edits.get('xx/a').hidden, edits.get('xx/h').hidden]).toEqual([false, false]);
  expect([...edits.unpublished()]).toMatchObject([{ id: 'xx/h', kind: 'shown' }]);
});

test('a lost wish, a moved text and a merge with a hidden record are asked about', () => {
  const { edits, changeOf } = opened();
  const withoutWish = changeOf('xx/w', (current) => withoutTag(current, '667'));
  expect(edits.save([withoutWish], { by }).disclosures).toEqual([{ id: 'xx/w', marks: ['birth'], texts: [] }]);
  edits.save([withoutWish], { by, withheld: 'keep' });
  expect(edits.get('xx/w').wishes).toEqual(['birth']);

  edits.save([changeOf('xx/a', (current) => withLines(withoutTag(current, '680'), '667 ## $aLives in Zqtown'))], {
    by,
  });
  const restore = (options) =>
    edits.restore('xx/a', edits.history('xx/a')[0].version, edits.get('xx/a').version, options);
  expect(restore({ by }).disclosures).toEqual([{ id: 'xx/a', marks: [], texts: ['Lives in Zqtown'] }]);
  restore({ by, withheld: 'keep' });
  expect(hasTag(edits.get('xx/a'), '680')).toBe(false);
  restore({ by, withheld: 'disclose' });
  expect(hasTag(edits.get('xx/a'), '680')).toBe(true);

  const side = (id) => ({ id, basedOn: edits.get(id).version });
  const merge = { kept: side('xx/b'), lost: side('xx/h') };
  expect(edits.merge(merge, { by }).disclosures).toEqual([{ id: 'xx/b', marks: ['hidden'], texts: [] }]);
  edits.merge(merge, { by, withheld: 'keep' });
  expect(edits.get('xx/b').hidden).toBe(true);
  expect(edits.get('xx/h')).toMatchObject({ deleted: true, replacedBy: 'xx/b' });
});

test('the download has private fields, our numbers in 035, deletions and the changed headings', () => {
  const { edits, changeOf } = opened();
  const renamed = changeOf('xx/a', (current) => withLines(withoutTag(current, '100'), '100 1# $aIlves-Kask, Ene'));
  edits.save([renamed, { record: record('100 1# $aUus, Uku', '667 ## $aAsked by phone') }], { by });
  edits.delete('xx/b', edits.get('xx/b').version, { by, replacedBy: 'xx/w' });
  const text = Buffer.concat([...changesAsMarc(edits, 'mrk')]).toString();
  expect(text.match(/=LDR {2}.{5}./g).map((line) => line.at(-1))).toEqual(['n', 'n', 'x']);
  for (const part of ['$a(Pealdis)pd0000001', '$aAsked by phone', '$0(XX)w']) expect(text).toContain(part);
  expect([...changedHeadingsCsv(edits)].slice(1).map((line) => line.trim())).toEqual([
    'a,changed,"Ilves, Ene","Ilves-Kask, Ene"',
    'b,merged,"Rebane, Ott","Karu, Mai"',
  ]);
});

test('differences show a removed repeat and a changed order', () => {
  const [one, two] = record('400 1# $aOne', '400 1# $aTwo').fields;
  const of = (...fields) => ({ ...record(), fields });
  expect(fieldDifferences(of(one, one), of(one))).toEqual([{ before: one }]);
  expect(fieldDifferences(of(one, two), of(two, one))).toEqual([
    { before: one, after: two },
    { before: two, after: one },
  ]);
});

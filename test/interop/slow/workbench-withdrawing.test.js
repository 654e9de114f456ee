// Taking a hidden record off the public site ahead of everyone's other edits.
import { expect, test } from 'vitest';
import { rollback } from '../../../src/build/rollback.js';
import { at, by, editedDataset, withLines, withoutTag } from '../../support/edits.js';
import { HIDDEN, person, published } from '../../support/pipeline.js';
import { leaks } from '../../support/withholding-sequences.js';
import { startWorkbench } from '../../support/workbench.js';

const salme = (year, ...lines) => person('a', '$aZqhunt, Salme', at(year), ...lines);
const ott = person('b', '$aRebane, Ott', '500 1# $aZqhunt, Salme');

test('a cataloguer withdraws a record at once, and no rollback or import brings it back', async () => {
  const { folder, edits, add, compose, send, publish, publicText } = await editedDataset([salme(2020), ott]);
  add('xx/b', '680 ## $iZqhalfdone');
  compose('100 1# $aZqnew, Uku');
  const kalev = await (await startWorkbench(folder)).logIn('kalev');
  const hiding = await kalev.post('/records/xx/a/hide', { version: edits.get('xx/a').version, atOnce: 'yes' });
  expect(await kalev.jobResult(hiding)).toContain('Release 2 is published');
  expect(await leaks(folder, ['Zqhunt', 'Zqhalfdone', 'Zqnew'])).toEqual([]);
  expect(edits.counts().unpublished).toBe(2);

  await rollback(folder, { to: 1, force: true });
  await send([salme(2099, '998 ## $aa$c-$2sierra')]);
  expect(await leaks(folder, ['Zqhunt', 'Zqhalfdone', 'Zqnew'])).toEqual([]);
  await publish();
  expect(publicText()).toMatch(/Zqhalfdone/);
  expect(await leaks(folder, ['Zqhunt'])).toEqual([]);
}, 240_000);

test('a duplicate that was merged into the hidden record goes with it', async () => {
  const { folder, edits, act, publish } = await editedDataset([salme(2020), ott, person('c', '$aZqhunt, S.')]);
  const named = (id) => ({ id, basedOn: edits.get(id).version });
  edits.merge({ kept: named('xx/a'), lost: named('xx/c') }, { by });
  act('hide', 'xx/a');
  const kalev = await (await startWorkbench(folder)).logIn('kalev');
  expect(await kalev.text('/publish')).toContain('formaction="/publish/hidden"');
  await kalev.jobResult(await kalev.post('/publish/hidden'));
  expect(published(folder).numbers).toEqual(['b']);
  expect(await leaks(folder, ['Zqhunt'])).toEqual([]);
  await rollback(folder, { to: 1, force: true });
  expect(await leaks(folder, ['Zqhunt'])).toEqual([]);

  expect([...edits.forCatalogue()].map(({ id }) => id).sort()).toEqual(['xx/a', 'xx/c']);
  act('show', 'xx/a');
  await publish();
  expect(published(folder).gone).toEqual({ 'xx/c': 'xx/a' });
}, 240_000);

test('merging a hidden record into a public one that has no codes asks first', async () => {
  const { folder, edits } = await editedDataset([salme(2020, HIDDEN), person('c', '$aKask, Salme')]);
  const kalev = await (await startWorkbench(folder)).logIn('kalev');
  const form = { kept: edits.get('xx/c').version, lost: edits.get('xx/a').version };
  expect((await kalev.post('/records/xx/a/merge?into=xx/c', form)).status).toBe(409);
  expect(edits.batches()).toEqual([]);
  await kalev.post('/records/xx/a/merge?into=xx/c', { ...form, withheld: 'keep' });
  expect(edits.get('xx/c').hidden).toBe(true);
}, 240_000);

test('the page Publish follows each save, hiding and undo', async () => {
  const { folder, edits, add, act } = await editedDataset([salme(2020), ott]);
  const kalev = await (await startWorkbench(folder)).logIn('kalev');
  const counts = async () => (await kalev.text('/publish')).match(/\d+ (changed|hidden) record/g);
  expect(await counts()).toBeNull();
  add('xx/a', '680 ## $iA painter.');
  expect(await counts()).toEqual(['1 changed record']);
  const { batch } = add('xx/b', '680 ## $iA poet.');
  expect(await counts()).toEqual(['2 changed record']);
  act('hide', 'xx/a');
  expect(await counts()).toEqual(['1 hidden record', '1 changed record']);
  edits.undo(batch, { by });
  expect(await counts()).toEqual(['1 hidden record']);
}, 240_000);

test('the page Publish tells a hidden note that becomes public from one that is only removed', async () => {
  const { folder, change } = await editedDataset([
    salme(2020, '667 ## $aZqone'),
    person('c', '$aKask, Mai', '667 ## $aZqtwo'),
  ]);
  change('xx/a', (record) => withLines(withoutTag(record, '667'), '680 ## $iZqone'));
  change('xx/c', (record) => withoutTag(record, '667'));
  const page = await (await (await startWorkbench(folder)).logIn('kalev')).text('/publish');
  expect(page).toContain('Text that was private, in 1 record');
  expect(page).toContain('1 changed record');
}, 240_000);

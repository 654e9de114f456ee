// Two records that were merged in the workbench are one person: hiding either withdraws both.
import { expect, test } from 'vitest';
import { rollback } from '../../../src/build/rollback.js';
import { at, by, editedDataset, withLines } from '../../support/edits.js';
import { HIDDEN, person, published } from '../../support/pipeline.js';
import { leaks } from '../../support/withholding-sequences.js';

const VISIBLE = '998 ## $aa$c-$2sierra';
const a = (year, ...lines) => person('a', '$aZqhunt, Salme', at(year), ...lines);
const b = (year, ...lines) => person('b', '$aZqkask, Salme', at(year), ...lines);
const c = person('c', '$aZqtamm, Salme', at(2020));
const other = person('o', '$aRebane, Ott');
const NAMES = ['Zqhunt', 'Zqkask'];

function merge(edits, lost, kept, ...lines) {
  const side = (id) => ({ id, basedOn: edits.get(id).version });
  const record = withLines(edits.get(kept).record, '400 1# $aZqhunt, Salme', ...lines);
  expect(edits.merge({ kept: { ...side(kept), record }, lost: side(lost) }, { by }).status).toBe('saved');
}

test('an import that hides a merged record hides the end of its chain, until a cataloguer shows that', async () => {
  const { folder, edits, send, publish, add, act, publicText } = await editedDataset([a(2020), b(2020), c, other]);
  merge(edits, 'xx/a', 'xx/b');
  merge(edits, 'xx/b', 'xx/c');
  await publish();
  add('xx/c', '680 ## $iZqwaiting');
  expect(await send([a(2021, HIDDEN)])).toMatch(/one person: 1 record \(c\).*"Make public"/);
  expect(await leaks(folder, [...NAMES, 'Zqtamm'])).toEqual([]);
  expect(edits.counts().unpublished).toBe(1);

  await rollback(folder, { to: 2, force: true });
  expect(await leaks(folder, [...NAMES, 'Zqtamm'])).toEqual([]);
  await publish();
  expect(published(folder).numbers).toEqual(['o']);

  act('show', 'xx/c');
  await publish();
  await send([a(2022, HIDDEN, '680 ## $iA painter.'), b(2020), c, other], { full: true });
  expect(published(folder).numbers).toEqual(['c', 'o']);
  expect(publicText()).toContain('Zqwaiting');
}, 240_000);

test('a record hidden while its merge waits hides the other on publishing, whatever code that comes with', async () => {
  const { folder, edits, send, publish } = await editedDataset([a(2020), b(2020), other]);
  merge(edits, 'xx/a', 'xx/b');
  await send([edits.get('xx/b').record, a(2021, HIDDEN)]);
  await publish();
  expect(await leaks(folder, NAMES)).toEqual([]);
  await send([b(2099, VISIBLE)]);
  expect(await leaks(folder, NAMES)).toEqual([]);
}, 240_000);

test('a wish and a note made private pass from the merged record to the other', async () => {
  const { folder, edits, send, publish } = await editedDataset([a(2020, '680 ## $iZqillness'), b(2020)], {
    profile: 'elnet',
  });
  merge(edits, 'xx/a', 'xx/b', '680 ## $iZqillness');
  await publish();
  await send([a(2021, '667 ## $aZqillness', '667 ## $aEi soovi sünniaega avaldada')]);
  expect(edits.get('xx/b')).toMatchObject({ hidden: false, wishes: ['birth'] });
  expect(await leaks(folder, ['Zqillness'])).toEqual([]);
}, 240_000);

test.each([
  ['a cataloguer', ({ act, publish }) => act('hide', 'xx/b') && publish()],
  ['an import', ({ send }) => send([b(2021, HIDDEN)])],
])(
  'a rollback to before a merge brings back neither record, once %s has hidden the kept one',
  async (_, hide) => {
    const dataset = await editedDataset([a(2020), b(2020), other]);
    merge(dataset.edits, 'xx/a', 'xx/b');
    await dataset.publish();
    await hide(dataset);
    await rollback(dataset.folder, { to: 1, force: true });
    expect(await leaks(dataset.folder, NAMES)).toEqual([]);
  },
  240_000,
);

test('showing a record releases those that were hidden only for being merged into it', async () => {
  const { folder, edits, send, publish, act } = await editedDataset([a(2020), b(2020), other]);
  merge(edits, 'xx/a', 'xx/b');
  await publish();
  act('hide', 'xx/b');
  await publish();
  act('show', 'xx/b');
  await publish();
  expect(edits.get('xx/a').hidden).toBe(false);
  await send([...edits.forCatalogue()].map(({ record }) => record));
  expect(published(folder)).toMatchObject({ numbers: ['b', 'o'], gone: { 'xx/a': 'xx/b' } });
}, 240_000);

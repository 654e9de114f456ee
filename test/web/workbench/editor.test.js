import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { recordToText } from '../../../dist/cataloguing/compose/text.js';
import { differenceRows } from '../../../dist/web/workbench/differences/rows.js';
import { combineVersions } from '../../../dist/web/workbench/editor/newer-versions.js';
import { record } from '../../support/records.js';
import { datasetOf, startWorkbench } from '../../support/workbench.js';

test('the rows of a comparison hold both versions whole, and in order', () => {
  const line = fc.tuple(fc.constantFrom('100', '400', '670'), fc.constantFrom('a b', 'a c', 'õ'));
  const text = fc.array(line, { maxLength: 8 }).map((lines) => lines.map((parts) => parts.join(' ')).join('\n'));
  const sideOf = (rows, side) => rows.map((row) => row[side].map((part) => part.text).join('')).filter(Boolean);
  const holdsBoth = (before, after) => {
    const rows = differenceRows(before, after);
    return sideOf(rows, 'before').join('\n') === before && sideOf(rows, 'after').join('\n') === after;
  };
  fc.assert(fc.property(text, text, holdsBoth), { seed: 16 });
});

describe('two versions of a record, combined', () => {
  const notes = (texts) => record(...[...texts].map((text) => `670 ## $a${text}`));
  test.each([
    ['each adds a field', 'a', 'ab', 'ac', 'acb', []],
    ['one changes what the other leaves', 'ab', 'xb', 'abc', 'xbc', []],
    ['one removes a field', 'ab', 'b', 'abc', 'bc', []],
    ['both make the same change', 'a', 'x', 'x', 'x', []],
    ['both change one field', 'a', 'x', 'y', 'yx', ['670']],
    ['one removes what the other has changed', 'ab', 'b', 'yb', 'yb', []],
    ['one only changes the order', 'ab', 'ba', 'abc', 'abc', []],
  ])('%s', (_, base, mine, theirs, expected, clashingTags) => {
    expect(combineVersions(notes(base), notes(mine), notes(theirs))).toEqual({ record: notes(expected), clashingTags });
  });
});

describe('the editor’s routes', () => {
  let anu;
  beforeAll(async () => {
    const named = (number, ...lines) => record(`001 ${number}`, '003 XX', ...lines);
    const records = [
      named('p1', '100 1# $aHolt, Ada,$dabout the flood'),
      named('p2', '100 1# $aMoor, Ben'),
      named(
        's1',
        '100 1# $aStar, Ann',
        '500 1# $wr$iReal identity:$aReal, Ann',
        '500 1# $wr$iAlternate identity:$aOther, Ann',
      ),
      named('s2', '100 1# $aReal, Ann', '500 1# $wr$iAlternate identity:$aStar, Ann'),
      named('s3', '100 1# $aOther, Ann', '500 1# $wr$iAlternate identity:$aStar, Ann'),
      named('p 3/õ', '100 1# $aLind, Cai'),
    ];
    anu = await (await startWorkbench(await datasetOf(records, { profile: 'marc21' }))).logIn('anu');
  });

  const startOf = async (path) => JSON.parse(/id="editor-start">(.*?)<\/script>/s.exec(await anu.text(path))[1]);
  const open = async (path) => (await startOf(path)).record;
  const ask = async (route, body) => (await anu.postJson(`/editor/${route}`, body)).json();
  const withFacts = (opened, facts) =>
    ask('agree', { record: { ...opened, facts: { ...opened.facts, ...facts } }, tidy: false });
  const save = (...records) => ask('save', { records, decisions: {} });

  test('another profile composes with plain MARC 21 templates', async () => {
    const composed = await withFacts(await open('/records/new/person'), {
      surname: 'Reed',
      forenames: 'Eva',
      birth: '1901',
    });
    const { records } = await save(composed);
    expect((await open(`/records/${records[0].saved.id}`)).text).toContain('100 1# $a Reed, Eva, $d 1901-');
  });

  test('an odd date that a record came with does not stop another change, but a typed one does', async () => {
    const opened = await open('/records/xx/p1');
    expect((await withFacts(opened, { biography: 'Poet.' })).problems).toEqual([]);
    expect((await withFacts(opened, { death: 'last spring' })).problems).toMatchObject([{ key: 'death' }]);
  });

  test('a record whose number needs escaping is found and opened', async () => {
    const [, address] = /href="(\/records\/xx\/[^"]+)"/.exec(await anu.text('/records?q=lind'));
    expect((await open(address)).text).toContain('Lind, Cai');
  });

  test('a record without a heading, or with two, is not saved', async () => {
    const opened = await open('/records/xx/p1');
    for (const text of [recordToText(record('670 ## $aA book')), `${opened.text}\n100 1# $a Other, Ann`]) {
      expect(await save({ ...opened, text })).toMatchObject({ outcome: 'refused' });
    }
  });

  test('a new identity of a hidden record is hidden too', async () => {
    await anu.post('/records/xx/p2/hide', { version: (await open('/records/xx/p2')).saved.version });
    const entries = [
      { key: 'xx/p2', role: 'real' },
      { key: 'new-1', role: 'pseudonym', facts: { surname: 'Mask', forenames: 'Bo' } },
    ];
    const linked = await ask('identities', {
      records: [await open('/records/xx/p2')],
      pattern: 'pair',
      entries,
      notes: {},
    });
    const { records } = await save(...linked.records.map((each) => each.open));
    expect(await ask('review', { records })).toMatchObject([
      { isHidden: true },
      { heading: 'Mask, Bo', isHidden: true },
    ]);
  });

  test('one more pseudonym starts from all of the person’s names, and keeps their hub', async () => {
    expect(await ask('known-identities', { records: [await open('/records/xx/s3')], key: 'xx/s3' })).toMatchObject([
      { key: 'xx/s3', role: 'pseudonym', isHub: false },
      { key: 'xx/s1', role: 'pseudonym', isHub: true },
      { key: 'xx/s2', role: 'real', isHub: false },
    ]);
  });

  test('a delete that rests on an older version is asked again, and unknown records are not found', async () => {
    expect((await anu.post('/records/xx/p1/delete', { version: 'older' })).status).toBe(409);
    for (const path of ['/records/xx/none', '/records/new/none', '/records/xx/p1/merge?into=xx/none']) {
      expect((await anu.get(path)).status).toBe(404);
    }
  });

  test('a queue cannot lead away from the workbench', async () => {
    expect((await startOf('/records/xx/p1?next=//example.org/')).next).toBeUndefined();
  });
});

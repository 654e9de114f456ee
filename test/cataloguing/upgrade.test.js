import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runRewriteExample } from '../../src/cataloguing/upgrade/examples.js';
import { taggedField } from '../../src/cataloguing/upgrade/lists.js';
import { readRewrites } from '../../src/cataloguing/upgrade/rewrite-file.js';
import { upgradeRecords } from '../../src/cataloguing/upgrade/upgrade.js';
import { createUpgrader } from '../../src/cataloguing/upgrade/upgrader.js';
import { settingsSchema } from '../../src/dataset/settings/pipeline.js';
import { loadProfile } from '../../src/mapping/load-profile.js';
import { publicForm } from '../../src/mapping/privacy/public-form.js';
import { applyMend } from '../../src/model/mend.js';
import { profileFile } from '../support/mapping.js';
import { oldIdentities, oldRecord } from '../support/old-records.js';
import { converted, fileOf, HIDDEN, pipelineFile } from '../support/pipeline.js';
import { mrk, record } from '../support/records.js';
import { ROOT, scratch } from '../support/run.js';

const settings = settingsSchema.parse({});
const upgraderOf = (profile) => createUpgrader(loadProfile(profile, settings), settings);
const upgrader = upgraderOf('elnet');
const entriesOf = (records) => records.map((each, index) => ({ id: String(index), record: each }));
const linesOf = ({ fields }) => fields.map(taggedField);
const isRda = (each) => linesOf(each).some((line) => line.includes('$e rda'));

function upgraded(...records) {
  const entries = entriesOf(records);
  return entries.map((entry) => upgrader.upgrade(entry, upgrader.catalogueOf(entries)).record);
}

async function upgradeFiles(inputs, options) {
  const result = await upgradeRecords(inputs, options);
  try {
    return { counts: result.counts, records: [...result.records()], log: [...result.log], review: [...result.review] };
  } finally {
    result.close();
  }
}

const PSEUDONYM = ['100 0# $aVillpea,$cpseud.,$d1941-', '500 1# $aTarn, Aino,$d1941-'];
const REAL = ['100 1# $aTarn, Aino,$d1941-', '500 0# $aVillpea,$cpseud.,$d1941-'];

describe('the rewrites as data', () => {
  test.each(readRewrites('elnet'))('the example of $name holds', async ({ name, example }) => {
    const { missing, given } = await runRewriteExample(upgrader, name, example);
    expect(missing, given.join('\n')).toEqual([]);
  });

  test("the manual's profile adds one rewrite and turns another off", async () => {
    const [, text] = /```yaml\n([^`]*)```/.exec(readFileSync(join(ROOT, 'docs/upgrading-records.md'), 'utf8'));
    const file = profileFile(text);
    const rewrites = readRewrites(file);
    expect(rewrites.map(({ name }) => name)).not.toContain('no-source');
    expect((await runRewriteExample(upgraderOf(file), 'gender', rewrites.at(-1).example)).missing).toEqual([]);
  });

  test('a mistake is reported with its line', () => {
    const file = profileFile(
      'extends: elnet\nrewrites:\n  ours:\n    does: change\n    en: x\n    function: nothing\n',
    );
    expect(() => readRewrites(file)).toThrow(/:6: .*designate-identities/);
  });
});

describe('identities', () => {
  test.each([
    ['has no record', []],
    ['does not refer back', [oldRecord('2', REAL[0])]],
    ['is hidden', [oldRecord('2', ...REAL, HIDDEN)]],
    ['has two records', [oldRecord('2', ...REAL), oldRecord('3', ...REAL)]],
    ['is not to be published', [oldRecord('2', ...REAL, '667 ## $aEi soovi oma nime avaldada.')]],
  ])('a pseudonym keeps its mark and its old rules if the real name %s', (_case, others) => {
    const [result] = upgraded(oldRecord('1', ...PSEUDONYM), ...others);
    expect(linesOf(result)).toContain('100 0# $a Villpea, $c pseud., $d 1941-');
    expect(linesOf(result)).toContain('500 1# $a Tarn, Aino, $d 1941-');
    expect(isRda(result)).toBe(false);
  });

  test('a variant that is a further pseudonym keeps its mark', () => {
    const variants = ['400 0# $aВиллпеа,$cпсевд.', '400 0# $aSookail,$cpseud.', '400 1# $aVillpea,$cpseudonüüm'];
    const [result] = upgraded(oldRecord('1', ...PSEUDONYM, ...variants), oldRecord('2', ...REAL));
    expect(linesOf(result).filter((line) => line.startsWith('400'))).toEqual([
      '400 0# $a Виллпеа, $d 1941-',
      '400 0# $a Sookail, $c pseud., $d 1941-',
    ]);
    expect(isRda(result)).toBe(false);
  });

  test("a heading stays while another agency's record cites it", () => {
    const cited = oldRecord('1', '100 1# $aTarn, Mats,$du.1610-1672');
    const foreign = record('001 n1', '003 DLC', '110 2# $aSedge Society', '500 1# $aTarn, Mats,$du.1610-1672');
    const [result, untouched] = upgraded(cited, foreign);
    expect(linesOf(result)).toContain('100 1# $a Tarn, Mats, $d u.1610-1672');
    expect(untouched).toBe(foreign);
  });

  test('a changed heading names the records that must be saved with it', () => {
    const entries = entriesOf([
      oldRecord('1', '100 1# $aTarn, Mats,$du.1610-1672'),
      oldRecord('2', '110 2# $aTarna Selts', '500 1# $aTarn, Mats,$du.1610-1672'),
    ]);
    expect(upgrader.upgrade(entries[0], upgrader.catalogueOf(entries)).together).toEqual(['1']);
  });

  test('any of three identities can be made the main one, which finishes all three', () => {
    const second = ['100 0# $aSookail,$cpseud.', PSEUDONYM[1], REAL[1]];
    const toSecond = '500 0# $aSookail,$cpseud.';
    const old = [oldRecord('1', ...REAL, toSecond), oldRecord('2', ...PSEUDONYM, toSecond), oldRecord('3', ...second)];
    const entries = entriesOf(upgraded(...old));
    expect(entries.map((entry) => isRda(entry.record))).toEqual([false, false, false]);
    for (const hub of entries) {
      const proposals = upgrader.proposals(hub, upgrader.catalogueOf(entries));
      const { mends } = proposals.find(({ rewrite }) => rewrite === 'main-identity');
      const star = entries.map((entry) => applyMend(entry.record, mends.find(({ id }) => id === entry.id).mend));
      const linkCounts = star.map(({ fields }) => fields.filter(({ tag }) => tag === '500').length);
      expect(linkCounts).toEqual(entries.map((entry) => (entry === hub ? 2 : 1)));
      expect(upgraded(...star).map(isRda)).toEqual([true, true, true]);
    }
  });

  test('random clusters keep their entities and links, and a second run changes nothing', async () => {
    const old = oldIdentities(40, 7);
    const first = await upgradeFiles([fileOf(old)]);
    const links = async (records) =>
      (await converted(records, { threads: 1 })).lines.filter((line) => /^id\S*\d \S+ [^"#]+$/.test(line));
    const before = await links(old);
    expect(before.filter((line) => line.includes('pd:Pseudonym')).length).toBeGreaterThan(20);
    expect(first.log.filter(({ rewrite }) => rewrite === 'identities').length).toBeGreaterThan(10);
    expect(await links(first.records)).toEqual(before);
    const second = await upgradeFiles([fileOf(first.records)]);
    expect(second.counts.changes).toBe(0);
  });
});

describe('what is private', () => {
  test("a wish about the birth date holds in the person's other records", () => {
    const wish = '667 ## $aAutor ei soovi sünniaastat avaldada.';
    for (const result of upgraded(oldRecord('1', ...PSEUDONYM, '400 0# $aVilpea'), oldRecord('2', ...REAL, wish))) {
      expect(linesOf(result).filter((line) => /^(046|400).*1941/.test(line))).toEqual([]);
    }
  });

  test('a wish is never offered as a source, nor is the note beside it', () => {
    const entries = entriesOf([oldRecord('1', REAL[0], '667 ## $aNime mitte avaldada.', '667 ## $aKiri, 2001')]);
    const proposals = upgrader.proposals(entries[0], upgrader.catalogueOf(entries));
    expect(proposals.map(({ fields, mends }) => [fields.map(taggedField), mends])).toEqual([
      [['667 ## $a Kiri, 2001'], []],
    ]);
  });

  test("a variant that is a hidden record's name gains no dates", () => {
    const [result] = upgraded(oldRecord('1', PSEUDONYM[0], '400 1# $aTarn, Aino'), oldRecord('2', REAL[0], HIDDEN));
    expect(linesOf(result)).toContain('400 1# $a Tarn, Aino');
  });

  test('a note that the pipeline file withholds does not move', async () => {
    const input = fileOf([oldRecord('1', REAL[0], '680 ## $iElab Soo talus.')]);
    const { records } = await upgradeFiles([pipelineFile('privacy: { withhold: ["680"] }'), input]);
    expect(linesOf(records[0]).filter((line) => line.includes('Soo talus'))).toEqual(['680 ## $i Elab Soo talus.']);
  });

  test.each(['680', '680 $i', '68X'])(
    'a note that moved without the pipeline file is still withheld by %s',
    (pattern) => {
      const [result] = upgraded(oldRecord('1', REAL[0], '680 ## $iElab Soo talus.'));
      const publicTags = (withhold) =>
        publicForm(loadProfile('elnet', settings), { withhold })
          .record(result, [])
          .fields.map(({ tag }) => tag);
      expect(publicTags([])).toContain('678');
      expect(publicTags([pattern])).not.toContain('678');
    },
  );

  test('the phrases of a 663 are those by which the profile composes', () => {
    const file = profileFile('extends: elnet\ncompose: { patterns: { several: { hubNote: "Vaata ka:" } } }');
    expect(readRewrites(file).find(({ name }) => name === 'main-identity').words.mainNote).toBe('Vaata ka:');
  });
});

test('every record is written or reported', async () => {
  const book = record('LDR 00000nam#a2200000###4500', '001 b1', '245 10 $aRabalaulud');
  const foreign = record('001 n1', '003 DLC', '100 1# $aSedge, A.B.');
  const hidden = oldRecord('1', REAL[0], HIDDEN);
  const folder = scratch({ 'a.mrk': mrk(foreign, book, hidden), 'b.mrc': '00099nz  a2200049n  4500001000300000\x1ex' });
  const { counts, records, log } = await upgradeFiles([join(folder, 'a.mrk'), join(folder, 'b.mrc')]);
  expect(counts).toMatchObject({ read: 4, changed: 1, unchanged: 2, rejected: 1 });
  expect(records.slice(0, 2).map(linesOf)).toEqual([foreign, book].map(linesOf));
  expect(linesOf(records[2])).toContain('998 ## $a a $c n $2 sierra');
  expect([...new Set(log.map(({ action }) => action))]).toEqual(['left', 'changed', 'rejected']);
});

test('several mends to one field are all made in the first run', () => {
  const fixed = '008 250601|||azzzzbbaz##########||#|||######';
  const [result] = upgraded(record('001 1', fixed, '040 ## $aErRR$best$cErRR$erda', '100 0# $aVillpea'));
  expect(result.fields.find(({ tag }) => tag === '008').value.slice(11, 16)).toBe('nnnaa');
  expect(upgraded(result)).toEqual([result]);
});

// Datasets open for drafting, and a seeded comparison of the drafts' findings with those of `validate` on the whole.
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { openDrafts } from '../../src/cataloguing/draft/drafts.js';
import { openEdits } from '../../src/cataloguing/edits/edits.js';
import { built, fileOf, findingsIn } from './pipeline.js';
import { randomSource } from './random-queries.js';
import { record } from './records.js';
import { scratch } from './run.js';

export const BY_ANU = { by: { name: 'anu', agency: 'XX' } };

export function openForDrafting(dataset) {
  const edits = openEdits(dataset);
  const drafts = openDrafts(dataset, edits);
  onTestFinished(() => {
    drafts.close();
    edits.close();
  });
  function save(id, changed) {
    const change = { id, basedOn: edits.get(id).version, record: changed };
    expect(edits.save([change], { ...BY_ANU, withheld: 'keep' }).status).toBe('saved');
  }
  return { dataset, edits, drafts, save };
}

export async function draftingOn(records, options = {}) {
  const dataset = join(scratch(), 'dataset');
  await built(dataset, records, { profile: 'elnet', force: true, ...options });
  return openForDrafting(dataset);
}

const SURNAMES = ['Kask', 'Käsk', 'Mänd', 'Kuusk', 'Lepp', 'Haab', 'Paju', 'Vaher', 'Jalakas', 'Pärn', 'Toom', 'Sarap'];

/** Few names and numbers, so that records often meet. */
function recordMaker({ number, pick, some }, size) {
  const oneIn = (times, make) => (number(times) === 0 ? make() : '');
  const anyNumber = () => `(XX)n${number(size + 2)}`;
  const name = () => `$a${pick(SURNAMES)}, Ilo${pick(['', ',$d1900-1980', ',$d1900-1980', ',$cpseud.'])}`;
  const role = () => pick(['$wr$iisiku tegelik identiteet:', '$wr$iisiku teine identiteet:', '$wnnnc', '']);
  const heading = () =>
    pick([...some(8, 8, () => `100 1# ${name()}`), `100 1# ${name()}$tLaulud`, `110 2# $a${pick(SURNAMES)} koor`]);
  return (index, { hidden, deleted }) => {
    const lines = [
      deleted ? 'LDR 00000dz##a2200000n##4500' : '',
      `001 n${index}`,
      '003 XX',
      '008 240418|||aznnnaabn##########||#|||######',
      oneIn(3, () => `024 7# $a${1000 + number(5)}$2viaf`),
      oneIn(8, () => `035 ## $z${anyNumber()}`),
      '040 ## $aErRR$best$cErRR$erda',
      heading(),
      oneIn(6, () => `373 ## $a${pick(SURNAMES)} koor`),
      ...some(0, 2, () => oneIn(2, () => `500 1# ${role()}${name()}${oneIn(4, () => `$0${anyNumber()}`)}`)),
      oneIn(8, () => `500 1# ${name()}$tLaulud`),
      oneIn(8, () => `510 2# $a${pick(SURNAMES)} koor`),
      oneIn(6, () => `663 ## $aVaata ka$b${pick(SURNAMES)}, Ilo`),
      deleted ? oneIn(2, () => `682 ## $iAsendatud${pick([`$0${anyNumber()}`, `$a${pick(SURNAMES)}, Ilo`])}`) : '',
      `998 ## $a${pick(['a', 'a', 'm'])}$c${hidden ? 'n' : '-'}$2sierra`,
    ];
    return record(...lines.filter(Boolean));
  };
}

const asLine = ({ record, rule, severity, field, value, message, mend }) =>
  JSON.stringify([record, rule, severity, field, value, message.en ?? message, mend]);

/** Each round saves some edits and holds two drafts. `checked` is how many other records it then checks, one by one. */
export async function compareWithValidate({ seed, size, rounds, checked }) {
  const random = randomSource(seed);
  const make = recordMaker(random, size);
  const states = Array.from({ length: size }, () => ({
    hidden: random.number(10) === 0,
    deleted: random.number(8) === 0,
  }));
  const first = states.map((state, index) => make(index, state));
  const { drafts, edits, save } = await draftingOn(first);
  const live = [...states.keys()].filter((index) => !states[index].deleted);
  const edited = new Map();
  const rulesSeen = new Set();
  const validated = (records) => findingsIn([fileOf([...first, ...records])], { profile: 'elnet' });

  for (let round = 0; round < rounds; round++) {
    for (const index of random.some(3, 3, () => random.pick(live))) {
      edited.set(index, make(index, states[index]));
      save(`xx/n${index}`, edited.get(index));
    }
    await expectQueue(drafts, await validated([...edited.values()]), `seed ${seed}, round ${round}`);

    const unsaved = new Map(
      random.some(2, 2, () => random.pick(live)).map((index) => [index, make(index, states[index])]),
    );
    const expected = await validated([...new Map([...edited, ...unsaved]).values()]);
    const held = [...unsaved].map(([index, draft]) => ({ id: `xx/n${index}`, record: draft }));
    const others = random.some(checked, checked, () => random.pick(live)).filter((index) => !unsaved.has(index));
    for (const other of [
      [],
      ...others.map((index) => [{ id: `xx/n${index}`, record: edits.get(`xx/n${index}`).record }]),
    ]) {
      for (const { id, findings } of await drafts.check([...held, ...other])) {
        const wanted = expected.filter((finding) => `xx/${finding.record}` === id);
        expect(findings.map(asLine).sort(), `seed ${seed}, round ${round}, ${id}`).toEqual(wanted.map(asLine).sort());
        for (const { rule } of findings) rulesSeen.add(rule);
      }
    }
  }
  return rulesSeen;
}

async function expectQueue(drafts, expected, label) {
  const counts = {};
  for (const { rule } of expected) counts[rule] = (counts[rule] ?? 0) + 1;
  const rules = await drafts.queueRules();
  expect(Object.fromEntries(rules.map(({ rule, findings }) => [rule, findings])), label).toEqual(counts);
}

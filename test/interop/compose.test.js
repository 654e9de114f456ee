import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { composerFor } from '../../src/cataloguing/compose/composer.js';
import { fieldToText, recordToText, textToRecord } from '../../src/cataloguing/compose/text.js';
import { headingField } from '../../src/formats/marc/record.js';
import { readInputs } from '../../src/input/read/inputs.js';
import { profileOf } from '../support/mapping.js';
import { shared } from './support/shared.js';

const elnet = composerFor(profileOf('elnet'));
const marc21 = composerFor(profileOf('marc21'));
const BY = { agency: 'ErRR', name: 'mari', now: new Date('2026-03-09T10:20:30Z') };

async function recordsIn(...paths) {
  const records = [];
  for await (const events of readInputs(paths.map(shared), {})) records.push(...events.map(({ record }) => record));
  return records.filter(Boolean);
}

function filesIn(folder) {
  const paths = readdirSync(shared(`corpus/${folder}`)).map((name) => `corpus/${folder}/${name}`);
  return paths.filter((path) => statSync(shared(path)).isFile() && !/\.tsv|_empty/.test(path));
}

const linesOf = ({ fields }, tags) => fields.filter(({ tag }) => tags.test(tag)).map(fieldToText);
const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const contentOf = ({ leader, fields }) => [
  leader,
  fields.map(({ tag, value, ind1, ind2, subfields }) => [tag, value, ind1, ind2, subfields]),
];

it.each(['czech', 'estonia', 'folio', 'gnd', 'lc', 'libris', 'other'])(
  'keeps each real record of %s whole, as text and through the form',
  async (folder) => {
    const composer = folder === 'estonia' ? elnet : marc21;
    const records = await recordsIn(...filesIn(folder));
    const faults = [];
    for (const record of records) {
      const fault = (what) => faults.push(`${what}: ${linesOf(record, /^1/)}`);
      const typed = textToRecord(recordToText(record));
      if (typed.errors.length > 0 || !isSame(contentOf(typed.record), contentOf(record))) fault('text');

      const template = composer.templateOf(record);
      if (!template) continue;
      const facts = composer.readFacts(template, record);
      if (!isSame(composer.applyFacts(template, record, facts).record, record)) fault('unchanged facts');

      // A changed name reads back, and leaves all but the names as they were.
      const key = ['workTitle', 'uniformTitle', 'name', 'forenames'].find((each) => each in facts);
      const renamed = composer.applyFacts(template, record, { [key]: 'Uus' }).record;
      const readBack = composer.readFacts(template, renamed);
      const otherFields = /^[^14]/;
      const otherCodes = (each) => headingField(each).subfields.filter(({ code }) => code < 'a');
      if (readBack[key] !== 'Uus' || readBack.birth !== facts.birth) fault(`changed name ${linesOf(renamed, /^1/)}`);
      if (!isSame(linesOf(renamed, otherFields), linesOf(record, otherFields))) fault('other fields');
      if (!isSame(otherCodes(renamed), otherCodes(record))) fault('other subfields');
    }
    expect(records.length).toBeGreaterThan(0);
    expect(faults).toEqual([]);
  },
);

it("reads each of the guide's records, pasted, as the file reader does", async () => {
  const records = await recordsIn('elnet/full-records.txt');
  const pasted = readFileSync(shared('elnet/full-records.txt'), 'utf8').trim().split('\n\n').map(textToRecord);
  expect(pasted.flatMap(({ errors }) => errors)).toEqual([]);
  expect(pasted.map(({ record }) => recordToText(record))).toEqual(records.map(recordToText));
});

it("composes the guide's headings, dates and descriptions again from their facts", async () => {
  for (const record of await recordsIn('elnet/full-records.txt')) {
    const composed = elnet.compose('person', elnet.readFacts('person', record), BY);
    const tags = /100|37[2-57]|678/;
    expect(linesOf(composed, tags).sort()).toEqual(linesOf(record, tags).sort());
    if (linesOf(record, /046/).length > 0) expect(linesOf(composed, /046/)).toEqual(linesOf(record, /046/));
  }
  for (const record of await recordsIn('elnet/identities.txt')) {
    const template = elnet.templateOf(record);
    const composed = elnet.compose(template, elnet.readFacts(template, record), BY);
    expect(linesOf(composed, /100/)).toEqual(linesOf(record, /100/));
  }
});

// Each row: the pattern, the pseudonyms, and the real names. A `-` marks one without a record.
it.each([
  ['pseudonym-only', ['Berg, Lew'], ['-Raie, Leho']],
  ['pair', ['Bad Art'], ['Toompuu']],
  ['several', ['Jooniste', 'Tahvet', 'Valler', 'Viipit'], ['Kangro']],
  ['joint-without-records', ['Lauren'], ['-Hobbs', '-Billings']],
  ['joint-without-records', ['French, Nicci'], ['-French, Sean', 'Gerrard']],
  ['joint', ['Lõhmus'], ['Kangilaski, Ott', 'Kangilaski, Jaan']],
  ['shared', ['Queen'], ['Dannay', 'Lee', 'Vance']],
])("gives the guide's references for the pattern %s", async (pattern, pseudonyms, realNames) => {
  const guide = await recordsIn('elnet/identities.txt');
  const isNamed = (field, name) => field.subfields?.find(({ code }) => code === 'a')?.value.startsWith(name);
  function identity(role, marked) {
    const key = marked.replace('-', '');
    const field = guide.flatMap(({ fields }) => fields).find((each) => /[145]00/.test(each.tag) && isNamed(each, key));
    const facts = elnet.readFacts('person', { fields: [{ ...field, tag: '100' }] });
    return { key, role, facts, withoutRecord: key !== marked };
  }
  const identities = [
    ...pseudonyms.map((name) => identity('pseudonym', name)),
    ...realNames.map((name) => identity('real', name)),
  ];
  const { records } = elnet.linkIdentities({ pattern, identities }, BY);
  expect(records).toHaveLength(identities.filter(({ withoutRecord }) => !withoutRecord).length);
  const notedNames = (line) => line.replace(/\$a [^$]*|[\d-]{5,}|[ ,]/g, '');
  // The guide's examples leave out the 400s in direct order, and word their notes each in its own way.
  const comparable = (record) =>
    linesOf(record, /[145]00|66[37]/)
      .filter((line) => !line.startsWith('400 0'))
      .map((line) => (line.startsWith('663') ? notedNames(line) : line))
      // One of its 500s has another indicator than the heading that it names.
      .map((line) => line.replace(/^500 1(?=.*Bad Art)/, '500 0').toLowerCase());
  for (const { key, record } of records) {
    const printed = guide.find((each) => isNamed(headingField(each), key));
    if (printed) expect(comparable(record)).toEqual(comparable(printed));
  }
});

it("transcribes the rules' Cyrillic names", () => {
  const rows = readFileSync(shared('elnet/transcription.tsv'), 'utf8').trim().split('\n').slice(1);
  const withoutPatronymic = rows.map((row) => row.split('\t')).filter(([, name]) => !/ \S+ич$/.test(name));
  const headings = withoutPatronymic.map(([cyrillicLanguage, cyrillic]) =>
    elnet.compose('person', { cyrillic, cyrillicLanguage }, BY),
  );
  expect(headings.map((record) => headingField(record).subfields[0].value)).toEqual(
    withoutPatronymic.map(([, , latin]) => latin),
  );
});

// Cataloguers and the catalogue take turns at random. PEALDIS_SEEDS=FIRST-LAST tries other sequences.
import { expect, test } from 'vitest';
import { randomFrom } from '../../../bench/invented.js';
import { rollback } from '../../../src/build/rollback.js';
import { withControlValue } from '../../../src/records/edits/field-changes.js';
import { at, by, editedDataset, withLines, withoutTag } from '../../support/edits.js';
import { HIDDEN, person, published } from '../../support/pipeline.js';
import { leaks } from '../../support/withholding-sequences.js';

const [FIRST_SEED, LAST_SEED] = (process.env.PEALDIS_SEEDS ?? '1-2').split('-').map(Number);
const SEEDS = Array.from({ length: LAST_SEED - FIRST_SEED + 1 }, (_, index) => FIRST_SEED + index);
const STEPS = 30;
const NUMBERS = ['pa', 'pb', 'pc'];
const IDS = NUMBERS.map((number) => `xx/${number}`);
const firstName = (number) => `Zqname${number}, Mari`;
const notesIn = (content) => JSON.stringify(content).match(/Zqnote\d+x/g) ?? [];
const isHiddenRecord = ({ fields }) => fields.some(({ tag }) => tag === '998');

async function newWorld(seed) {
  const people = NUMBERS.map((number) => person(number, `$a${firstName(number)}`, at(2020)));
  const friend = person('f', '$aFriend, Ott', ...NUMBERS.map((number) => `500 1# $a${firstName(number)}`));
  return {
    ...(await editedDataset([...people, friend])),
    pick: randomFrom(seed).pick,
    friend,
    catalogue: new Map(IDS.map((id, index) => [id, people[index]])),
    clock: 0,
    /** Hidden here, and not shown since. */
    hidden: new Set(),
    /** Those of them whose hiding has been published. */
    withdrawn: new Set(),
    /** Typed here, and neither published nor given to the catalogue. */
    waitingNotes: new Set(),
  };
}

const newNote = (world) => `Zqnote${++world.clock}x`;

function changeInCatalogue(world, id, record) {
  world.catalogue.set(id, withControlValue(record, '005', `${2100 + ++world.clock}0101120000.0`));
}

function leadsTo({ edits }, from, to) {
  const chain = new Set([from]);
  for (const each of chain) chain.add(edits.get(each).replacedBy ?? from);
  return chain.has(to);
}

const CATALOGUERS = {
  note(world, id) {
    const note = newNote(world);
    world.add(id, `680 ## $i${note}`);
    world.waitingNotes.add(note);
  },
  rename(world, id) {
    const heading = `100 1# $aZqname${id.slice(3)}${'z'.repeat(++world.clock)}, Mari`;
    world.change(id, (record) => withLines(withoutTag(record, '100'), heading));
  },
  hide(world, id) {
    if (world.act('hide', id).batch !== undefined) world.hidden.add(id);
  },
  show(world, id) {
    if (world.edits.get(id).inConflict) return;
    world.act('show', id);
    // The records that were merged into it are the same person, who is now shown.
    for (const each of IDS.filter((other) => leadsTo(world, other, id))) {
      world.hidden.delete(each);
      world.withdrawn.delete(each);
    }
  },
  delete: (world, id) => world.act('delete', id),
  merge({ edits, pick }, id) {
    const kept = edits.get(pick(IDS.filter((other) => other !== id)));
    if (kept.deleted) return;
    const pair = { kept: { id: kept.id, basedOn: kept.version }, lost: { id, basedOn: edits.get(id).version } };
    edits.merge(pair, { by, withheld: 'keep' });
  },
  restore({ edits, pick }, id) {
    edits.restore(id, pick(edits.history(id)).version, edits.get(id).version, { by, withheld: 'keep' });
  },
  undo({ edits, pick }) {
    const batch = pick(edits.batches());
    if (batch) edits.undo(batch.id, { by, skipChanged: true });
  },
  resolve(world, id) {
    if (world.edits.conflict(id)) world.resolve(id, world.pick(['ours', 'theirs']));
  },
};

const BUILDS = {
  async publish(world) {
    await world.publish();
    world.waitingNotes.clear();
    world.withdrawn = new Set(world.hidden);
    expect(world.edits.counts().unpublished).toBe(0);
    const shown = IDS.map((id) => world.edits.get(id)).filter(({ hidden, deleted }) => !hidden && !deleted);
    expect(new Set(notesIn(world.publicText()))).toEqual(new Set(notesIn(shown.map(({ record }) => record))));
  },
  async withdraw(world) {
    await world.send([], { publishEdits: 'hidden' });
    world.withdrawn = new Set(world.hidden);
  },
  async import(world, id) {
    const note = newNote(world);
    const record = world.catalogue.get(id);
    const hides = !isHiddenRecord(record) && world.pick([true, false, false, false]);
    changeInCatalogue(world, id, withLines(record, `680 ## $i${note}`, ...(hides ? [HIDDEN] : [])));
    await world.send([world.catalogue.get(id)]);
    const current = world.edits.get(id);
    if (!current.deleted) expect(notesIn(world.edits.conflict(id)?.theirs ?? current.record)).toContain(note);
    if (hides) expect(published(world.folder).numbers).not.toContain(id.slice(3));
  },
  full: (world) => world.send([...world.catalogue.values(), world.friend], { full: true }),
  async loadDownload(world) {
    for (const { id, record } of [...world.edits.forCatalogue()]) {
      changeInCatalogue(world, id, record);
      for (const note of notesIn(record)) world.waitingNotes.delete(note);
    }
    await BUILDS.full(world);
  },
  async rollback(world) {
    if (published(world.folder).id > 1) await rollback(world.folder, { force: true });
  },
};

async function takeStep(world, name, id) {
  if (name in CATALOGUERS) return CATALOGUERS[name](world, id);
  const edited = IDS.map((each) => world.edits.get(each)).filter((current) => current.edited && !current.deleted);
  await BUILDS[name](world, id);

  for (const before of edited) {
    const after = world.edits.get(before.id);
    expect(notesIn(after.record), before.id).toEqual(expect.arrayContaining(notesIn(before.record)));
  }
  for (const each of world.hidden) expect(world.edits.get(each).hidden, each).toBe(true);
  const names = [...world.withdrawn].map((each) => `Zqname${each.slice(3)}`);
  expect(await leaks(world.folder, [...names, ...world.waitingNotes])).toEqual([]);
}

test.each(SEEDS)(
  'sequence %i loses no edit, and publishes nothing hidden or unpublished',
  async (seed) => {
    const world = await newWorld(seed);
    const names = [...Object.keys(CATALOGUERS), 'note', 'note', 'hide', 'show', 'resolve', ...Object.keys(BUILDS)];
    const taken = [];
    for (let step = 0; step < STEPS; step++) {
      const [name, id] = [world.pick(names), world.pick(IDS)];
      taken.push(`${name} ${id}`);
      await takeStep(world, name, id).catch((error) => {
        error.message += `\nAfter: ${taken.join(', ')}`;
        throw error;
      });
    }
  },
  240_000,
);

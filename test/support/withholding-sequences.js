// Runs random sequences of what an operator does to a dataset, and after each step looks for planted markers.
import { copyFileSync, cpSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect } from 'vitest';
import { build } from '../../src/build/build.js';
import { rollback } from '../../src/build/rollback.js';
import { releaseIds } from '../../src/dataset/folder.js';
import { exportDataset } from '../../src/publish/export/export.js';
import { textOf } from './format-1.js';
import { deleted, fileOf, person, pipelineFile, published } from './pipeline.js';
import { readableBytes } from './readable.js';
import { record } from './records.js';
import { scratch } from './run.js';

const PEOPLE = 3;

/** Every file of the live release, unpacked, and the public MARC export of all changes, in lower case. */
async function publicTexts(dataset) {
  const folder = join(dataset, 'releases', String(published(dataset).id));
  const texts = { export: await textOf(exportDataset(dataset, { format: 'mrk', since: '2000-01-01' })) };
  for (const name of readdirSync(folder, { recursive: true })) {
    if (!statSync(join(folder, name)).isFile()) continue;
    const bytes = readableBytes(join(folder, name));
    texts[name] = (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('latin1');
  }
  return Object.entries(texts).map(([name, text]) => [name, text.toLowerCase()]);
}

/** Each of the markers that is public, with the file that has it. */
export async function leaks(dataset, markers) {
  const texts = await publicTexts(dataset);
  return texts.flatMap(([name, text]) =>
    markers.filter((marker) => text.includes(marker.toLowerCase())).map((marker) => `${marker} in ${name}`),
  );
}

/** What the catalogue holds, what must not be public, and the dataset that is built from it. */
function newWorld(has005) {
  const people = Array.from({ length: PEOPLE }, (_, index) => ({ index, names: [`Zqname${index}x0`], edits: 0 }));
  return { has005, people, dataset: join(scratch(), 'names'), clock: 0, files: [], settings: {} };
}

const nameOf = (who) => `$a${who.names.at(-1)}, Mari`;
const birthOf = (who) => `1981071${who.index}`;

function recordOf(world, who, { withoutPrivate = false, visible = false } = {}) {
  world.clock++;
  const hiding = who.hidden === '907' ? '907 ## $vn' : '998 ## $cn$2sierra';
  const privateLines = [
    who.wishesName && '667 ## $aAutor ei soovi avaldada oma õiget nime',
    who.wishesBirth && '667 ## $aAutor ei soovi avaldada oma sünniaastat',
    who.hasMovedNote && `667 ## $aZqnote${who.index} lives here`,
    who.hidden && hiding,
    visible && '998 ## $c-$2sierra',
  ];
  const lines = [
    world.has005 && `005 ${2000 + world.clock}0101120000.0`,
    `046 ## $f${birthOf(who)}`,
    `375 ## $aZqgender${who.index}x${who.edits}`,
    !who.wishesName && `680 ## $iReally Zqreal${who.index}`,
    !who.hasMovedNote && `680 ## $iZqnote${who.index} lives here`,
    ...(withoutPrivate ? [] : privateLines),
  ];
  return person(`p${who.index}`, nameOf(who), ...lines.filter(Boolean));
}

function secretsOf({ people, settings }) {
  const secrets = people.flatMap((who) => [
    ...(who.hidden ? who.names : []),
    who.wishesName && `Zqreal${who.index}`,
    who.hasMovedNote && `Zqnote${who.index}`,
    ...(who.wishesBirth || settings.yearOnly ? [birthOf(who), `1981-07-1${who.index}`] : []),
  ]);
  return [...secrets, settings.noGender && 'Zqgender'].filter(Boolean);
}

async function send(world, records, { pipeline, replayable = true } = {}) {
  const inputs = records.length > 0 ? [fileOf(records)] : [];
  if (replayable) world.files.push(...inputs);
  await build({ inputs: pipeline ? [pipelineFile(pipeline), ...inputs] : inputs, out: world.dataset, threads: 1 });
}

function change(world, who, changes, options) {
  Object.assign(who, changes);
  // A code in 907 is seen only with the setting. After that, no pipeline file repeats it.
  const pipeline = who.hidden === '907' && !world.settings.has907 ? 'sierra: { visibility: 907 $v }' : undefined;
  if (pipeline) world.settings.has907 = true;
  return send(world, [recordOf(world, who)], { pipeline, ...options });
}

async function goBack(world, choice, force) {
  const earlier = releaseIds(world.dataset).slice(0, -1);
  if (earlier.length === 0) return;
  try {
    await rollback(world.dataset, { to: earlier[choice % earlier.length], force });
  } catch (error) {
    if (force || !/--force/.test(error.message)) throw error;
  }
}

/** Each gets the world, one of its people and a small number. */
const STEPS = {
  async edit(world, who) {
    await change(world, who, { edits: who.edits + 1 });
  },
  rename: (world, who) => change(world, who, { names: [...who.names, `Zqname${who.index}x${who.names.length}`] }),
  hide: (world, who, choice) => change(world, who, { hidden: choice % 2 ? '907' : '998' }),
  async unhide(world, who) {
    who.hidden = undefined;
    await send(world, [recordOf(world, who, { visible: true })], { replayable: false });
    expect(published(world.dataset).numbers).toContain(`p${who.index}`);
  },
  wishName: (world, who) => change(world, who, { wishesName: true }),
  wishBirth: (world, who) => change(world, who, { wishesBirth: true }),
  async moveNote(world, who) {
    // Only a note that the dataset has seen in public can be known to have moved.
    if (!who.hasMovedNote) await change(world, who, {});
    await change(world, who, { hasMovedNote: true });
  },
  async exportWithoutPrivateFields(world, who) {
    // Where no code is expected, a later version without one is how a record is made visible.
    if (who.hidden && world.has005 && !world.settings.has907) return;
    await send(world, [recordOf(world, who, { withoutPrivate: true })], { replayable: !who.hidden });
  },
  remove: (world, who) => send(world, [deleted(`p${who.index}`)]),
  refer: (world, who, choice) => send(world, [person(`r${choice % 2}`, '$aViide, V.', `500 1# ${nameOf(who)}`)]),
  dropReference: (world, _, choice) => send(world, [person(`r${choice % 2}`, '$aViide, V.')]),
  work: (world, who) => send(world, [record(`001 w${who.index}`, '003 XX', `100 1# ${nameOf(who)}$tLuule`)]),
  async sendOldFile(world, _, choice) {
    await build({ inputs: [world.files[choice % world.files.length]], out: world.dataset, threads: 1 });
  },
  tighten(world, _, choice) {
    const [key, pipeline] =
      choice % 2
        ? ['noGender', 'privacy: { withhold: [375] }']
        : ['yearOnly', 'privacy: { livingBirthYearOnly: true }'];
    world.settings[key] = true;
    return send(world, [], { pipeline });
  },
  loosen(world) {
    world.settings.noGender = false;
    return send(world, [], { pipeline: 'privacy: { withhold: [] }' });
  },
  barePipeline: (world, _, choice) => send(world, [], { pipeline: `publication: { title: Names ${choice} }` }),
  async otherProfile(world, _, choice) {
    await build({ inputs: [], out: world.dataset, profile: choice % 2 ? 'elnet' : 'marc21', threads: 1 });
  },
  rollback: (world, _, choice) => goBack(world, choice, false),
  forceRollback: (world, _, choice) => goBack(world, choice, true),
  backUp(world) {
    world.backup = join(scratch(), 'backup');
    cpSync(world.dataset, world.backup, { recursive: true });
  },
  /** As the manual says: the newest lasting record is put into the restored folder, and a build applies it. */
  async restore(world) {
    const restored = join(scratch(), 'names');
    cpSync(world.backup, restored, { recursive: true });
    copyFileSync(join(world.dataset, 'private/withheld.sqlite'), join(restored, 'private/withheld.sqlite'));
    rmSync(world.dataset, { recursive: true });
    world.dataset = restored;
    await send(world, []);
  },
};

export function checkSequences({ seed, runs, length }) {
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(STEPS), 'hide', 'forceRollback'),
    fc.nat(PEOPLE - 1),
    fc.nat(20),
  );
  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(step, { minLength: length, maxLength: length }),
    async (has005, steps) => {
      const world = newWorld(has005);
      const [first, ...others] = world.people;
      await send(world, [person('x', '$aAlati, A.'), recordOf(world, first)], { pipeline: 'profile: elnet' });
      STEPS.backUp(world);
      await send(
        world,
        others.map((who) => recordOf(world, who)),
      );
      // The search finds a marker while it is public, so its silence later means something.
      expect(await leaks(world.dataset, ['Zqreal1'])).toContain('Zqreal1 in export');
      for (const [place, [name, index, choice]] of steps.entries()) {
        await STEPS[name](world, world.people[index], choice);
        expect(await leaks(world.dataset, secretsOf(world)), `after step ${place}, ${name}`).toEqual([]);
        expect(published(world.dataset).numbers).toContain('x');
      }
    },
  );
  return fc.assert(property, { seed, numRuns: runs, endOnFailure: true });
}

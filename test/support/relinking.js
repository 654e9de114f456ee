// Runs updates through the record store and the linker, with the link of all records as the judge of each.
import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { settingsSchema } from '../../src/dataset/settings/pipeline.js';
import { packRecord } from '../../src/formats/marc/packed.js';
import { profilesFor } from '../../src/mapping/profiles.js';
import { openState } from '../../src/records/state.js';
import { analyseRecord } from '../../src/records/store/analysis.js';
import { rejectedFiles } from '../../src/records/store/rejected.js';
import { openWithheldTable } from '../../src/records/store/withheld-table.js';
import { scratch } from './run.js';
import { tangledRecords } from './tangled-records.js';

const SIZE = 48;
const settings = settingsSchema.parse({});
const profiles = profilesFor(settings);

/** Stands in for the shapes. */
const breaksShapes = ({ heading }) => /^(M[bd]a.u, A\.|Koor babu)$/.test(heading);

function entitiesIn(state, queue) {
  return [...queue.stretches(1000)].flatMap((stretch) => [...state.linker.readQueue(stretch)]);
}

/** Links as a build does: twice, if the target of a link is rejected. */
function link(state, input) {
  const links = state.linker.link(input);
  const rejected = entitiesIn(state, links.queueTargets()).filter(breaksShapes);
  state.linker.rejections.add(rejected.map(({ id }) => ({ id, findings: [] })));
  return rejected.length > 0 ? state.linker.link(input) : links;
}

/** The records of a first build, and updates that each have some records and all accepted links. */
export function randomSeries(seed, length) {
  const tangle = tangledRecords(seed, SIZE);
  let accepted = [];
  function nextUpdate() {
    if (tangle.below(3) === 0) {
      const added = { ...tangle.acceptedLink(), source: 'test', date: '2026-01-01', restsOn: [] };
      accepted = [...accepted.filter(() => tangle.below(6) > 0), added];
    }
    return { records: tangle.update(), accepted };
  }
  return { name: `seed ${seed}`, first: tangle.all(), updates: Array.from({ length }, nextUpdate) };
}

/** Returns the share of the entities that an update linked, on average. */
export function checkRelinking({ name, first, updates }) {
  const folder = scratch();
  const [original, copy] = [join(folder, 'state'), join(folder, 'copy')];
  const withheld = openWithheldTable({ copy: '' });
  const rejectedIds = new Set();
  const retired = new Map();
  let accepted = [];

  function run(work) {
    const stateFile = { original: existsSync(original) ? original : undefined, copy };
    const options = { profiles, withheld, rejectedFiles: rejectedFiles(), digest: () => '1', onRereading() {} };
    const state = openState({ file: ':memory:', stateFile, ...options });
    const result = work(state);
    state.save();
    state.close();
    return result;
  }

  function update(state, records) {
    for (const [position, record] of records.entries()) {
      const version = {
        marc: packRecord(record),
        profile: 'elnet',
        analysis: analyseRecord(record, profiles('elnet')),
      };
      state.keeper.keepRecord({ type: 'record', origin: { file: 'in', position, at: '' } }, version);
    }
    const links = link(state, {
      base: settings.base,
      accepted,
      lastBuild: { wasRejected: (id) => rejectedIds.has(id) },
    });
    const entities = entitiesIn(state, links.queueAll());
    for (const { id } of links.compareWithLastBuild({ everything: true }).withoutEntity()) rejectedIds.delete(id);
    for (const entity of entities) rejectedIds[breaksShapes(entity) ? 'add' : 'delete'](entity.id);
    for (const { path, target } of links.retired.all()) retired.set(path, target);
    return entities.length;
  }

  function judge(state, when) {
    const links = link(state, { base: settings.base, accepted });
    const touched = links.compareWithLastBuild({ everything: false });
    expect([...entitiesIn(state, touched.queueEntities()), ...touched.withoutEntity()], when).toEqual([]);
    for (const { path, target } of links.retired.all()) expect([path, retired.get(path)], when).toEqual([path, target]);
    return links.queueAll().size;
  }

  run((state) => update(state, first));
  renameSync(copy, original);
  let shares = 0;
  for (const [index, next] of updates.entries()) {
    accepted = next.accepted ?? [];
    const linked = run((state) => update(state, next.records));
    if (existsSync(copy)) renameSync(copy, original);
    const when = `${name}, update ${index + 1}`;
    shares += linked / run((state) => judge(state, when));
    expect(existsSync(copy), when).toBe(false);
  }
  withheld.close();
  return shares / updates.length;
}

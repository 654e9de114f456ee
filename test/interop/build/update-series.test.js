import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { build } from '../../../src/build/build.js';
import { rollback } from '../../../src/build/rollback.js';
import { openLinksDatabase } from '../../../src/matching/reconcile/links/database.js';
import { fileOf, person } from '../../support/pipeline.js';
import { checkRelinking, randomSeries } from '../../support/relinking.js';
import { scratch } from '../../support/run.js';
import { tangledRecords, VOCABULARY } from '../../support/tangled-records.js';
import { checkUpdateSeries } from '../../support/update-series.js';
import { expectSameAsWholeBuild } from '../../support/whole-build.js';

const seed = Number(process.env.PEALDIS_SEED ?? 1);
const runs = Number(process.env.PEALDIS_RUNS ?? 60);
const AN_HOUR = 3_600_000;

test(
  'a series of updates gives the same entities as one build of it all',
  () => checkUpdateSeries({ seed, runs }),
  AN_HOUR,
);

test(
  'linking the neighbourhood of each update gives what linking all records gives',
  () => {
    for (let run = 1; run <= runs; run++) checkRelinking(randomSeries(seed * 1000 + run, 20));
  },
  AN_HOUR,
);

test(
  'after each update, linking and mapping everything changes no entity, redirect, concept or finding',
  async () => {
    const tangle = tangledRecords(seed, 48);
    const folder = scratch({
      'terms.ttl': VOCABULARY,
      'p.yaml': 'profile: elnet\nvocabularies: [terms.ttl]\nkeepReleases: 4',
    });
    const out = join(folder, 'names');
    const update = (records) =>
      build({ inputs: [join(folder, 'p.yaml'), fileOf([person('z', '$aAlati, Z.'), ...records])], out, force: true });
    await update(tangle.all());
    for (let round = 1; round <= runs; round++) {
      if (round % 4 === 0) {
        const { path, iri } = tangle.acceptedLink();
        const links = openLinksDatabase(out);
        links.replaceLinks(path, [{ iri, status: 'accepted', source: 'a reviewer', date: '2026-01-01' }]);
        links.close();
      }
      if (round % 13 === 0) writeFileSync(join(folder, 'terms.ttl'), VOCABULARY.replace('"sepad"', `"sepad${round}"`));
      const { release } = await update(tangle.update());
      if (round % 9 === 0) {
        await rollback(out, { to: release.id - 3, force: true });
        await update([]);
      }
      await expectSameAsWholeBuild(out, `seed ${seed}, update ${round}`);
    }
  },
  AN_HOUR,
);

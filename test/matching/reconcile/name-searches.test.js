// A service's search must bring the candidates that the matcher finds in a dump.
import { beforeAll, expect, it } from 'vitest';
import { human, time, viafServer, wikidataDump, wikidataServer } from '../../support/outside.js';
import { authority, datasetOf, workOn } from '../../support/reconciling.js';

const lived = (birth, death) => ({ P569: time(`+${birth}-00-00`), P570: time(`+${death}-00-00`) });
const bearers = (surname, count, from) =>
  Array.from({ length: count }, (_, place) => human(`Q${from + place}`, `Zelda ${surname}`, lived(1700, 1750)));

const ITEMS = [
  human('Q10', 'Boriss Štšukin', lived(1894, 1939)),
  human('Q11', 'Boris Shchukin', lived(1894, 1939)),
  human('Q20', 'Karl Tammik', lived(1871, 1950)),
  human('Q30', 'Wilhelm Oruste', lived(1880, 1944)),
  human('Q40', 'Eha Murumets', lived(1950, 2020)),
  human('Q50', 'Linda Vaher', lived(1908, 1972)),
  human('Q51', 'Linda Ahorn', lived(1908, 1971)),
  ...bearers('Tammik', 50, 1000),
  ...bearers('Oruste', 12, 2000),
];
const DATED = ['a1 Q10', 'a1 Q11', 'a2 Q20', 'a3 Q30', 'a5 Q50', 'a5 Q51'];

let dataset;
beforeAll(async () => {
  dataset = await datasetOf([
    authority('a1', '100 1# $aŠtšukin, Boriss,$d1894-1939'),
    authority('a2', '100 1# $aTammik, Kaarel,$d1871-1950'),
    authority('a3', '100 1# $aOruste, Villem,$d1880-1944'),
    authority('a4', '100 1# $aMurumets, Eha'),
    authority('a5', '100 1# $aVaher, Linda,$d1908-1971', '400 1# $aAhorn, Linda'),
  ]);
});

const proposed = (work) =>
  work
    .rows()
    .map((row) => row.replace(' proposed name', ''))
    .sort();

it.each(['a dump', 'the service'])(
  'finds the same in %s, and persons without years only when asked',
  async (source) => {
    const work = workOn(dataset);
    const options =
      source === 'a dump'
        ? { against: work.file('dump.json', wikidataDump(ITEMS)) }
        : (await wikidataServer({ entities: ITEMS })).options;
    await work.run(options);
    expect(proposed(work)).toEqual(DATED);
    await work.run({ ...options, undated: true });
    expect(proposed(work)).toEqual([...DATED, 'a4 Q40'].sort());
    expect(work.review().find(({ link }) => link.endsWith('Q40')).safe).toBe('');
    await work.run(options);
    expect(proposed(work)).toContain('a4 Q40');
  },
);

it('asks VIAF for the other transcription, and then for the surname with a year', async () => {
  const { options, requests } = await viafServer({ search: '{}' });
  await workOn(dataset).run({ ...options, only: ['a1'] });
  const searches = requests.flatMap(({ query }) => /"(.*)"/.exec(query.query ?? '')?.[1] ?? []);
  expect(searches).toEqual(['štšukin boriss', 'shchukin boriss', 'štšukin 1894', 'shchukin 1894']);
});

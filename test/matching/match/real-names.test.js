// Names as other sources write them: the ways to match the wrong person, and to miss the right one.
import { beforeAll, expect, it } from 'vitest';
import { createMatcher } from '../../../src/matching/match/matcher.js';
import { openSearch } from '../../../src/query/search/search.js';
import { entity, indexedRelease } from '../../support/people.js';
import { scratch } from '../../support/run.js';

const letters = [...'abcdefghiklmnoprstuvz'];

let release;
let matcher;
beforeAll(async () => {
  release = await indexedRelease(scratch(), [
    entity('initial', 'Oskar, P., 1922-'),
    entity('rein', 'Laanemets, Rein, 1927-1998'),
    entity('book', 'Laanemets, Rein, 1927-1998. Rabad', { kind: 'work', name: 'Rabad' }),
    entity('other', 'Soosaar, Rein, 1940-1998'),
    entity('bracket', 'Kivistik (Steinberg), Hugo, 1904-'),
    entity('julian', 'Vaarik, Anton, 1871-1930'),
    entity('day', 'Tuulemaa, Ilmar, 1952-', { birth: '1952-03-04' }),
    entity('karl', 'Pihlamaa, Karl, 1880-1955'),
    entity('tom', 'Ashgrove, Tom, 1941-'),
    entity('twice', 'Lorimer, Lorimer B., 1850-1920'),
    entity('peer', 'Harbury, Giles Fenwick, Earl of, 1801-1880', { name: 'Harbury, Giles Fenwick' }),
    entity('wife', 'Pennock, Walter, Mrs., 1860-1940', { name: 'Pennock, Walter' }),
    entity('elder', 'Colby, Amos, 1730-1790', { variants: ['Colby, Amos, the elder'] }),
    entity('younger', 'Colby, Amos, 1762-1830', { variants: ['Colby, Amos, the younger'] }),
    entity('russian', 'Белозерцев, Александр Иванович, 1866-1931'),
    entity('society', 'Rabaküla Laulukoor', { kind: 'body' }),
    entity('firm', 'Turbatööstus AS', { kind: 'body' }),
    entity('mart', 'Rabakepp, Mart, 1950-2020'),
    entity('francis', 'Thorley, Francis, 1911-1999'),
    entity('johnston', 'Johnston, Orrin, 1840-1899'),
    entity('johnson', 'Johnson, Mary, 1850-1910'),
    entity('painter', 'Veldkamp, Pieter, the Elder, 1590-1650', { name: 'Veldkamp, Pieter' }),
    entity('jonge', 'Jonge, Dirk Maarten de, 1901-1970'),
    entity('shared', 'Tarnapea, Juta', { undifferentiated: true }),
    entity('accented', 'Kanarbik, Märt, 1948-2011'),
    entity('shin', 'Säär, Ülo, 1938-'),
    entity('island', 'Saar, Endla, 1915-1980'),
    entity('ho', 'Baek, Ho, 1980-'),
    entity('sen', 'Sen, Tapan, 1933-'),
    entity('catalan', 'Roig Vidal, Pere, 1944-'),
    entity('son', 'Ashby, Rufus, Jr., 1900-1970', { name: 'Ashby, Rufus' }),
    entity('rare', 'Quarrendon, John Edgar'),
    entity('common', 'Miller, John Edgar'),
    ...letters.map((letter) => entity(`j${letter}`, `${letter}${letter}field${letter}, John`)),
    ...letters.slice(0, 6).map((letter) => entity(`m${letter}`, `Miller, Z${letter}lda`)),
  ]);
  matcher = createMatcher(release, openSearch(release).index);
});

it.each([
  ['Oskar Pärn', '1922', '1990', 'none'],
  ['Mart Rabasepp', '1950', undefined, 'likely mart'],
  ['Mart Rabasepp', '1950', '2020', 'matched mart'],
  ['Mart Rabkaepp', '1950', undefined, 'matched mart'],
  ['Märt Rabakepp', '1950', undefined, 'likely mart'],
  ['Mart Kanarbik', '1948', undefined, 'likely accented'],
  ['Mart Kanarbik', '1948', '2011', 'matched accented'],
  ['Saar, Ülo, 1938-', undefined, undefined, 'likely shin'],
  ['Säär, Ulo', '1938', undefined, 'matched shin'],
  ['Jun Ho Baek', '1980', undefined, 'likely ho'],
  ['Tapan Kumar Sen', '1933', undefined, 'matched sen'],
  ['Roig Vidal, Pere', '1944', undefined, 'matched catalan'],
  ['Roig Vidal, Anna', '1944', undefined, 'none'],
  ['Rufus Ashby Jun.', '1900', undefined, 'matched son'],
  ['Rufus Ashby Sen.', '1900', undefined, 'none'],
  ['Rufus Ashby vanem', '1900', undefined, 'none'],
  ['Ashby, Rufus, II', '1900', undefined, 'matched son'],
  ['Ashby, Rufus, III', '1900', undefined, 'none'],
  ['Pieter Veldkamp d. J.', undefined, '1650', 'none'],
  ['Veldkamp, Pieter, d. Ä.', undefined, '1650', 'matched painter'],
  ['Frances Thorley', '1911', undefined, 'likely francis'],
  ['Orrin Johnson', '1840', undefined, 'likely johnston'],
  ['Rabakepp, Mart, Mari', '1950', undefined, 'likely mart'],
  ['Rabakepp, Mart, Silvi, Ilmar', '1950', '2020', 'likely mart'],
  ['Mart Rabakepp (Rabakepp, Martin)', '1950', '2020', 'matched mart'],
  ['Rabakepp, Mart, Dr.', '1950', undefined, 'matched mart'],
  ['Lady Francis Thorley', '1911', undefined, 'likely francis'],
  ['Mrs. Francis Thorley', '1911', '1999', 'likely francis'],
  ['Lady Orrin Johnston', '1840', undefined, 'likely johnston'],
  ['Lady Mary Johnson', '1850', undefined, 'matched johnson'],
  ['Pieter Veldkamp (de Jonge)', undefined, '1650', 'none'],
  ['Pieter Veldkamp de Oude', undefined, '1650', 'matched painter'],
  ['Dirk Maarten de Jonge', '1901', undefined, 'matched jonge'],
  ['Aine Mary Johnson', '1850', undefined, 'likely johnson'],
  ['Oskar P.', '1922', undefined, 'matched initial'],
  ['Laanemets (snd. Org), Silvi (1927-1998)', undefined, undefined, 'none'],
  ['Laanemets (Waldmann --1936), Rein', '1927', undefined, 'matched rein'],
  ['Laanemets, Rein (kuni 1936 Waldmann)', '1927', undefined, 'matched rein'],
  ['Laanemets (1927-1998), Silvi', undefined, undefined, 'none'],
  ['Silvi Org (née Laanemets)', '1927', '1998', 'none'],
  ['Kivistik, Helga', '1904', undefined, 'none'],
  ['Hugo Steinberg', '1904', undefined, 'matched bracket'],
  ['Rein Laanemets Foundation', '1927', '1998', 'none'],
  ['Rein Laanemets Days', '1927', '1998', 'likely rein'],
  ['Laanemets, Rein und Silvi', '1927', undefined, 'none'],
  ['Laanemets, Rein, 1927-1998 & Org, Silvi', undefined, undefined, 'none'],
  ['Son of Rein Laanemets (1927-1998)', undefined, undefined, 'none'],
  ['Laanemets, Rein (school of)', '1927', undefined, 'none'],
  ['Laanemets, Rein, 1927-1998, Estate of', undefined, undefined, 'none'],
  ['Laanemets, Rein, Erben', '1927', undefined, 'none'],
  ['Silvi Laanemets (wife of Rein Laanemets, 1927-1998)', undefined, undefined, 'none'],
  ['Laanemets, Rein, son of Juhan', '1927', undefined, 'matched rein'],
  ['Ashgrove, Tom, -1941', undefined, undefined, 'likely tom'],
  ['Ilmar Tuulemaa', '1952-03-04', undefined, 'matched day'],
  ['Ilmar Tuulemaa', '1952-09-17', undefined, 'likely day'],
  ['Laanemets, Reina', '1927', '1998', 'likely rein'],
  ['Vaarik, Anton', '1872-01-12', '1930', 'matched julian'],
  ['Vaarik, Anton', '1872-01-13', '1930', 'likely julian'],
  ['Vaarik, Anton', '1871', '1932', 'likely julian'],
  ['Vaarik, Anton', '1871', '1830', 'likely julian'],
  ['Vaarik, Anton', '1871', '1950', 'likely julian'],
  ['Vaarik, A.', '1871', '1950', 'none'],
  ['Vaarik, Anton', '1871', '1933', 'none'],
  ['Vaarik, Anton', '1872', '1931', 'none'],
  ['Pihlamaa, Kaarel', '1880', '1955', 'matched karl'],
  ['Thomas Ashgrove', '1941', undefined, 'likely tom'],
  ['Giles Fenwick, 2nd Earl of Harbury (1801-1880)', undefined, undefined, 'matched peer'],
])('%s, born %s and dead %s, is %s', (name, birth, death, expected) => {
  expect(verdict({ names: [name], birth, death })).toBe(expected);
});

it.each([
  ['Rein Laanemats', 'none'],
  ['Rein Laanemets, Jr.', 'likely rein'],
  ['Lorimer B. Lorimer', 'likely twice'],
  ['Walter Pennock', 'none'],
  ['Mrs. Walter Pennock', 'likely wife'],
  ['Amos Colby the Younger', 'likely younger'],
  ['Alexander Belozertsev', 'likely russian'],
  ['John Quarrendon', 'likely rare'],
  ['John Quarrendon (botanist)', 'none'],
  ['John Miller', 'none'],
  ['Rabaküla Laulukoor, esitaja', 'matched society'],
  ['MTÜ Rabaküla Laulukoor', 'likely society'],
  ['Turbatööstus', 'likely firm'],
  ['Turbatööstus OÜ', 'none'],
  ['Laanemets, Rein, 1927-1998, koostaja. Rabad', 'matched book'],
])('%s, with nothing beside it, is %s', (name, expected) => {
  expect(verdict({ names: [name] })).toBe(expected);
});

it('ranks a namesake with other dates above another surname with the same dates', () => {
  const { candidates } = matcher.match({ names: ['Laanemets, Rein, 1940-1998'], kinds: ['person'] });
  expect(candidates.map(({ path }) => path)).toEqual(['errr/rein', 'errr/other']);
});

it('knows an undifferentiated record also where an older index does not mark it', () => {
  const { index } = openSearch(release);
  const entry = (id) => ({ ...index.entry(id), undifferentiated: undefined });
  const older = createMatcher(release, { ...index, entry, marksUndifferentiated: false });
  const question = { names: ['Tarnapea, Juta'] };
  expect([matcher.match(question).status, older.match(question).status]).toEqual(['likely', 'likely']);
});

function verdict(question) {
  const { status, candidates } = matcher.match(question);
  return /matched|likely/.test(status) ? `${status} ${candidates[0].path.slice('errr/'.length)}` : status;
}

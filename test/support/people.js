import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { DEFAULT_BASE, entityIri } from '../../src/formats/rdf/iris.js';
import { iri, literal } from '../../src/formats/rdf/terms.js';
import { KIND_TERMS } from '../../src/model/kinds.js';
import { dateTerm, yearOf } from '../../src/model/names/dates/value.js';
import { TERMS } from '../../src/model/terms.js';
import { packageFile } from '../../src/platform/package-files.js';
import { writeSearch } from '../../src/query/search/write.js';
import { makeRelease } from './release.js';

export const ESTONIAN = {
  language: 'et',
  alphabet: [...'abcdefghijklmnopqrsšzžtuvwõäöüxy'],
  dateWords: parse(readFileSync(packageFile('mappings/dates/et.yaml'), 'utf8')).dateWords,
  pseudonymMarks: ['pseud.', 'pseudonüüm', 'псевд.'],
  cardCatalogue: true,
  agencies: ['ErRR'],
};

/** An entity for `makeRelease`. Its name and dates are those of a plain heading, unless `more` gives them. */
export function entity(number, heading, more = {}) {
  const [, plainName, born, died] = /^(.*?)(?:, (\d{4})-(\d{4})?)?$/.exec(heading);
  const { kind = 'person', name = plainName, birth = born, death = died } = more;
  const own = (each) => iri(entityIri(DEFAULT_BASE, `errr/${each}`));
  const terms = KIND_TERMS[kind];
  const year = (date) => (date && yearOf(date) !== undefined ? [literal(String(yearOf(date)))] : []);
  const statements = [
    [TERMS.type, more.pseudonymOf ? [terms.type, TERMS.Pseudonym] : [terms.type]],
    [TERMS.type, more.undifferentiated ? [TERMS.UndifferentiatedName] : []],
    [terms.accessPoint, [literal(heading)]],
    [terms.preferredName, [literal(name)]],
    [terms.identifier, [literal(`(ErRR)${number}`)]],
    [terms.variant, more.variants?.map((text) => literal(text))],
    [terms.history, more.notes?.map((text) => literal(text))],
    [TERMS.profession, more.professions?.map((text) => literal(text))],
    [TERMS.birth, birth ? [dateTerm(birth)] : []],
    [TERMS.death, death ? [dateTerm(death)] : []],
    [TERMS.birthYear, year(birth)],
    [TERMS.deathYear, year(death)],
    [TERMS.sameAs, more.sameAs?.map(iri)],
    [TERMS.closeMatch, more.closeMatch?.map(iri)],
    [TERMS.pseudonymOf, more.pseudonymOf?.map(own)],
    [TERMS.hasPseudonym, more.hasPseudonym?.map(own)],
  ];
  const graph = statements.flatMap(([predicate, objects = []]) =>
    objects.map((each) => [own(number), predicate, each]),
  );
  return { path: `errr/${number}`, kind, heading, graph };
}

/** Adds a release with a search index to a dataset folder. */
export async function indexedRelease(dataset, entities, { previous, ...options } = {}) {
  const release = makeRelease(dataset, entities, { conventions: ESTONIAN, ...options });
  await writeSearch(release, previous);
  return release;
}

import { CLUES } from '../../../matching/match/clues.js';
import { comparisonKey } from '../../../platform/folding.js';

export const COLUMN_ROLES = ['column', 'forename', ...CLUES] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** Usual names of columns, in English and Estonian. A surname column comes before a plain name. */
const USUAL_NAMES: Readonly<Record<ColumnRole, readonly string[]>> = {
  column: [
    'surname',
    'last name',
    'family name',
    'perekonnanimi',
    'perenimi',
    'name',
    'nimi',
    'author',
    'autor',
    'isik',
  ],
  forename: ['forename', 'first name', 'given name', 'eesnimi'],
  birth: ['birth', 'born', 'birth year', 'birth date', 'date of birth', 'sünniaasta', 'sünniaeg', 'sündinud'],
  death: [
    'death',
    'died',
    'death year',
    'death date',
    'date of death',
    'surmaaasta',
    'surma-aasta',
    'surmaaeg',
    'surnud',
  ],
  profession: ['profession', 'occupation', 'amet', 'elukutse'],
  isni: ['isni'],
  viaf: ['viaf'],
  wikidata: ['wikidata'],
  orcid: ['orcid'],
};

/** Only a proposal, which the user sees and can change. */
export function guessColumn(role: ColumnRole, header: readonly string[]): string | undefined {
  const named = USUAL_NAMES[role].map((name) => header.find((cell) => comparisonKey(cell) === comparisonKey(name)));
  return named.find(Boolean);
}

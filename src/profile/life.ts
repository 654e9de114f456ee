import { headingField, type MarcRecord } from '../marc/record.js';
import { TERMS } from '../model/terms.js';
import { kindOf } from '../names/heading.js';
import { isIri, type Term, termValue } from '../rdf/terms.js';
import type { RecordFacts } from './facts.js';
import type { Lexicon } from './lexicon.js';
import { applyRules, bestRanked } from './rules/apply.js';
import { indexRules, type Rule } from './rules/compile.js';
import { type Statement, subjectOf } from './rules/reading.js';

export type Life = Pick<RecordFacts, 'birth' | 'death' | 'identifiers'>;

const WANTED: readonly (Term | undefined)[] = [TERMS.birth, TERMS.death, TERMS.sameAs];

/** Reads what tells namesakes apart, by the same rules that publish it, but from the whole record. */
export function lifeReader(rules: readonly Rule[], lexicon: Lexicon): (record: MarcRecord) => Life {
  const index = indexRules(
    rules.filter(({ properties }) => Object.values(properties).some((each) => WANTED.includes(each))),
  );
  return (record) => {
    const heading = headingField(record);
    const kind = heading && kindOf(heading);
    if (!heading || !kind) return { identifiers: [] };
    const statements: Statement[] = [];
    const subject = subjectOf(heading, kind);
    const { fields } = record;
    applyRules(
      index,
      {
        lexicon,
        fields,
        heading,
        kind,
        subject,
        pseudonym: false,
        language: undefined,
        realNames: [],
        base: '',
        targets: {},
      },
      statements,
    );
    const ranked = bestRanked(statements);
    const date = (wanted: Term): string | undefined => {
      const found = ranked.find(({ property }) => property === wanted);
      return found && termValue(found.object);
    };
    const links = statements.filter(({ property, object }) => property === TERMS.sameAs && isIri(object));
    const identifiers = links.map(({ object }) => termValue(object));
    return {
      birth: date(TERMS.birth),
      death: date(TERMS.death),
      identifiers: links.length > 1 ? [...new Set(identifiers)] : identifiers,
    };
  };
}

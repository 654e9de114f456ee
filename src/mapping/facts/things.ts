import type { Subfield } from '../../formats/marc/record.js';
import {
  controlValue,
  type DataField,
  isDataField,
  type MarcRecord,
  subfieldValue,
} from '../../formats/marc/record.js';
import { vocabularyWithCode } from '../../model/known-vocabularies.js';
import { kindOf } from '../../model/names/heading.js';
import {
  comparableTerm,
  namedThings,
  namesJurisdiction,
  statedIris,
  superiorField,
  workField,
} from '../../model/names/named-things.js';
import { IN_HEADING, THING_KINDS, type ThingKind, thingKey } from '../../model/things.js';
import { memoizeShortTexts } from '../../platform/memoize.js';
import type { PublicForm } from '../privacy/public-form.js';
import { recordSubjectOf } from '../profile/record-subjects.js';
import type { CompiledProfile } from '../rules/compiled-profile.js';
import { LINK_FUNCTIONS } from '../rules/functions/things.js';
import { recordAlias } from './aliases.js';
import type { HeadingForms, Thing } from './facts.js';
import { comparableHeading, headingForms } from './heading-forms.js';
import { recordLanguage } from './record-language.js';

/** Finds the things that a record names. `own` holds the forms of the record's own heading. */
export type ThingFinder = (record: MarcRecord, heading: DataField, own: HeadingForms) => Thing[];

const KIND_BY_FUNCTION = new Map(THING_KINDS.map((kind) => [LINK_FUNCTIONS[kind].read, kind]));
const comparableConcept = memoizeShortTexts(comparableTerm);

/** `yso/fin` is the vocabulary `yso` in one of its languages. */
const vocabularyCode = memoizeShortTexts((source) =>
  source
    .trim()
    .toLowerCase()
    .replace(/\/.*|\.$/g, ''),
);

/** Without vocabularies, a term that has no identifier can lead nowhere, and is left out. */
export function thingFinder(profile: CompiledProfile, form: PublicForm, hasVocabularies: boolean): ThingFinder {
  const { lexicon, rulesFor, numberSubfields, conventions } = profile;
  const identifierCodes = `01${numberSubfields.join('')}`;
  const isIdentifier = ({ code }: Subfield): boolean => identifierCodes.includes(code);

  /** The superior of a subordinate body, or the work of an expression. */
  function thingInHeading(record: MarcRecord, heading: DataField, own: HeadingForms): Thing | undefined {
    const isExpression = own.kind === 'expression';
    if (!isExpression && own.kind !== 'body') return undefined;
    const whole = isExpression ? workField(heading) : superiorField(heading);
    const kind = isExpression ? 'work' : 'body';
    if (!whole || kindOf(whole) !== kind) return undefined;
    const { exact } = headingForms(whole, whole, kind, lexicon);
    const jurisdiction = namesJurisdiction(whole) || undefined;
    return { field: record.fields.indexOf(heading), key: IN_HEADING, kind, exact, jurisdiction };
  }

  /** The things of one kind in these subfields of a public field. */
  function thingsIn(record: MarcRecord, index: number, field: DataField, kind: ThingKind, codes: string): Thing[] {
    const named = namedThings(field, identifierCodes, lexicon).filter(
      ({ code, identifiers }) =>
        codes.includes(code) && (kind !== 'concept' || hasVocabularies || identifiers.length > 0),
    );
    if (named.length === 0) return [];
    const source = vocabularyCode(subfieldValue(field, '2') ?? '') || undefined;
    // A name from a file in another language is no heading of this catalogue: "Georgia" may be a state or a country.
    const sourceLanguage = source && vocabularyWithCode(source)?.language;
    const language = sourceLanguage || hasVocabularies ? recordLanguage(record.fields, lexicon) : undefined;
    const isForeign = sourceLanguage !== undefined && sourceLanguage !== (language ?? conventions.language);

    return named.map((thing): Thing => {
      const { text, identifiers } = thing;
      const agency = identifiers.length > 0 ? controlValue(record, '003') : undefined;
      const numbers = identifiers.map(({ value }) => recordAlias(value, agency)).filter((alias) => alias !== undefined);
      const iris = statedIris(identifiers, kind === 'concept' ? 'concept' : 'thing');
      return {
        field: index,
        key: thingKey(kind, thing),
        kind,
        exact: kind === 'concept' ? undefined : comparableHeading(text),
        foreign: isForeign || undefined,
        numbers: numbers.length > 0 ? numbers : undefined,
        iris: iris.length > 0 ? iris : undefined,
        term: hasVocabularies && kind !== 'body' ? { exact: comparableConcept(text), source, language } : undefined,
      };
    });
  }

  return (record, heading, own) => {
    const inHeading = thingInHeading(record, heading, own);
    const things = inHeading ? [inHeading] : [];
    const rulesOfTag = rulesFor[recordSubjectOf(heading, own.kind)];
    for (let index = 0; index < record.fields.length; index++) {
      const field = record.fields[index];
      if (!field || (field.tag[0] !== '3' && field.tag[0] !== '5') || !isDataField(field)) continue;
      for (const { read, holds, codes } of rulesOfTag(field.tag)) {
        const kind = KIND_BY_FUNCTION.get(read);
        if (!kind || !field.subfields.some(({ code }) => codes.includes(code))) continue;
        // The usual term, which has no identifier, is passed over before any work on it.
        if (kind === 'concept' && !hasVocabularies && !field.subfields.some(isIdentifier)) continue;
        const publicField = form.field(field);
        if (!publicField || (holds && !holds(publicField, own))) continue;
        for (const thing of thingsIn(record, index, publicField, kind, codes)) things.push(thing);
      }
    }
    return things;
  };
}

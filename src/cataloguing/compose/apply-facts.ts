import { type DataField, headingField, type MarcRecord } from '../../formats/marc/record.js';
import { codedSubfields } from '../../quality/validate/record/coding-comparisons.js';
import { isUninvertedFullName, transcribedName } from './cyrillic.js';
import { addField, replaceField, typedValue } from './field-edits.js';
import { followOldHeading } from './follow.js';
import type { Bilingual, FormFacts, FormProblem, FormRow } from './form.js';
import { changeParts, readParts } from './heading-parts.js';
import {
  codedDateIn,
  dateForHeading,
  isBornAfterDeath,
  joinLife,
  preciseDate,
  respelledDate,
  setCodedDate,
  splitLife,
} from './life-dates.js';
import { storeOf } from './read-facts.js';
import { VALUE_COLUMN, variantStore } from './row-stores.js';
import { applyRows } from './rows.js';
import type { ComposeRules, TemplateRule } from './rules.js';

// Writes into a record the facts that have changed in the form, and no others. read-facts.ts explains the inputs.

export interface AppliedFacts {
  readonly record: MarcRecord;
  /** The given facts, with those that follow from them, such as a transcribed name. */
  readonly facts: FormFacts;
  readonly problems: FormProblem[];
}

/** The form before and after the cataloguer's change. */
interface FormChange {
  readonly previous: FormFacts;
  readonly facts: FormFacts;
}

const LIFE_INPUTS = ['birth', 'death', 'active'] as const;
const DATE_INPUTS = [...LIFE_INPUTS, 'lifeDates', 'familyDates'];
const UNSPACED_INITIAL = /(?<=\p{Lu}\p{Ll}?\.)(?=\p{Lu})/gu;

const UNREADABLE_DATE: Bilingual = {
  en: 'This cannot be read as a date. Write a year or a day, such as 1962 or 13.09.1962.',
  et: 'Seda ei saa daatumina lugeda. Kirjuta aasta või kuupäev, näiteks 1962 või 13.09.1962.',
};
const IMPOSSIBLE_LIFE: Bilingual = {
  en: 'These dates of birth and death cannot both be right.',
  et: 'Need sünni- ja surmaaeg ei saa korraga õiged olla.',
};
const NOT_INVERTED: Bilingual = {
  en: 'Write the surname first, with a comma after it. A name without a surname has a template of its own.',
  et: 'Kirjuta perekonnanimi ette ja selle järele koma. Perekonnanimeta nime jaoks on eraldi mall.',
};
const NO_LANGUAGE: Bilingual = {
  en: 'Choose the language, since each has its own table of transcription.',
  et: 'Vali keel, sest igal keelel on oma tähetabel.',
};

export function applyFormFacts(
  record: MarcRecord,
  given: FormFacts,
  previous: FormFacts,
  template: TemplateRule,
  rules: ComposeRules,
): AppliedFacts {
  const known = Object.entries(given).filter(([key]) => template.inputs.some((input) => input.key === key));
  const facts = withTranscription({ previous, facts: { ...previous, ...Object.fromEntries(known) } }, rules);
  const change = withRespelledDates({ previous, facts }, rules);

  let result = withHeading(record, change, template, rules);
  result = withExactDates(result, change, rules);
  if (isChanged(change, 'cyrillic')) {
    const rowsIn = (form: FormFacts): FormRow[] => [{ personalName: textOf(form, 'cyrillic') }];
    const variantParts = template.parts.filter(({ key }) => key === 'personalName');
    const store = variantStore({ ...template, variantParts }, rules);
    result = applyRows(result, store, rowsIn(previous), rowsIn(facts));
  }
  for (const input of template.inputs) {
    const store = storeOf(input, template, rules);
    if (store) result = applyRows(result, store, rowsOf(previous, input.key), rowsOf(facts, input.key));
  }
  return { record: result, facts, problems: problemsIn(change.facts, template, rules) };
}

function textOf(facts: FormFacts, key: string): string {
  const value = facts[key];
  return typeof value === 'string' ? typedValue(value) : '';
}

/** An input with one value is a list of one row. */
function rowsOf(facts: FormFacts, key: string): FormRow[] {
  const value = facts[key] ?? '';
  return typeof value === 'string' ? [{ [VALUE_COLUMN]: value }] : value;
}

function isChanged({ previous, facts }: FormChange, key: string): boolean {
  return textOf(previous, key) !== textOf(facts, key);
}

/** The form keeps the dates as they are typed, and the record gets them as the profile spells them. */
function withRespelledDates(change: FormChange, rules: ComposeRules): FormChange {
  const previous = { ...change.previous };
  const facts = { ...change.facts };
  for (const key of DATE_INPUTS.filter((each) => each in facts)) {
    // A birth may be typed with the hyphen that follows it in a heading.
    const respelled = (form: FormFacts): string =>
      respelledDate(key === 'birth' ? textOf(form, key).replace(/[-–]$/, '') : textOf(form, key), rules);
    facts[key] = respelled(change.facts);
    // A change of the spelling alone is still a change: the record may have the old one.
    const isOnlyRespelled = isChanged(change, key) && facts[key] === respelled(change.previous);
    previous[key] = isOnlyRespelled ? textOf(change.previous, key) : respelled(change.previous);
  }
  return { previous, facts };
}

/** The name follows its Cyrillic form for as long as the cataloguer has not typed another. */
function withTranscription(change: FormChange, rules: ComposeRules): FormFacts {
  const { previous, facts } = change;
  const nameFrom = (form: FormFacts) =>
    transcribedName(textOf(form, 'cyrillic'), textOf(form, 'cyrillicLanguage'), rules);
  const isComplete = textOf(facts, 'cyrillic') !== '' && textOf(facts, 'cyrillicLanguage') !== '';
  if (!isComplete || !(isChanged(change, 'cyrillic') || isChanged(change, 'cyrillicLanguage'))) return facts;
  const before = nameFrom(previous);
  const keys = ['surname', 'forenames'] as const;
  const isEmpty = keys.every((key) => textOf(facts, key) === '');
  const wasTranscribed = keys.every((key) => textOf(facts, key) === before[key]);
  return isEmpty || wasTranscribed ? { ...facts, ...nameFrom(facts) } : facts;
}

function withHeading(record: MarcRecord, change: FormChange, template: TemplateRule, rules: ComposeRules): MarcRecord {
  const { tag, ind1, ind2, parts } = template;
  const old = headingField(record);
  let heading: DataField = old ?? { tag, ind1, ind2, subfields: [] };
  const changedParts = parts.filter(({ key }) => isChanged(change, key));
  const changes = Object.fromEntries(changedParts.map(({ key }) => [key, textOf(change.facts, key)]));

  if (isChanged(change, 'surname') || isChanged(change, 'forenames')) {
    const surname = textOf(change.facts, 'surname');
    const forenames = textOf(change.facts, 'forenames').replace(UNSPACED_INITIAL, ' ');
    changes.personalName = [surname, forenames].filter(Boolean).join(', ');
    heading = { ...heading, ind1: surname === '' ? '0' : '1' };
  }
  if (LIFE_INPUTS.some((key) => isChanged(change, key))) {
    changes.lifeDates = lifeDatesFor(readParts(heading, parts, rules.lexicon).lifeDates ?? '', change, rules);
  }
  if (Object.keys(changes).length === 0) return record;

  const shown = Object.fromEntries(parts.map(({ key }) => [key, textOf(change.previous, key)]));
  const changed = changeParts(heading, parts, changes, rules.lexicon, shown);
  const next = changed.subfields.length > 0 ? changed : undefined;
  if (old) return followOldHeading(replaceField(record, old, next), old, template, rules);
  return next ? followOldHeading(addField(record, next), undefined, template, rules) : record;
}

/** A date that is only in 046 stays out of the heading until it is itself changed: the person may wish it so. */
function lifeDatesFor(oldText: string, change: FormChange, rules: ComposeRules): string {
  const old = splitLife(oldText, rules);
  const side = (key: 'birth' | 'death'): string =>
    isChanged(change, key) ? dateForHeading(textOf(change.facts, key), rules) : old[key];
  const life = { birth: side('birth'), death: side('death'), active: textOf(change.facts, 'active') };
  return LIFE_INPUTS.every((key) => life[key] === old[key]) ? oldText : joinLife(life, rules);
}

/** The heading has only years, so a day goes to 046 from the form itself. */
function withExactDates(record: MarcRecord, change: FormChange, rules: ComposeRules): MarcRecord {
  let result = record;
  for (const [key, code] of Object.entries({ birth: 'f', death: 'g' })) {
    if (!isChanged(change, key)) continue;
    const typed = textOf(change.facts, key);
    const coded = codedDateIn(result, code, rules);
    const precise = preciseDate(typed, rules);
    const old = textOf(change.previous, key);
    // The form showed this very date of 046, and now has another.
    const isOutdated = coded !== undefined && (coded === old || coded === preciseDate(old, rules));
    if (precise === undefined && !isOutdated) continue;
    const date = precise ?? rules.lexicon.dates.life(`${typed}-`)?.birth;
    result = setCodedDate(result, code, codedSubfields({ birth: date })[0]?.value ?? '');
  }
  return result;
}

function problemsIn(facts: FormFacts, template: TemplateRule, rules: ComposeRules): FormProblem[] {
  const { dates } = rules.lexicon;
  const life = {
    birth: dateForHeading(textOf(facts, 'birth'), rules),
    death: dateForHeading(textOf(facts, 'death'), rules),
    active: textOf(facts, 'active'),
  };
  const isReadable = (key: (typeof LIFE_INPUTS)[number]): boolean => {
    if (life[key] === '' || life[key] === '?' || dates.coded(life[key]) !== undefined) return true;
    return dates.life(joinLife({ birth: '', death: '', active: '', [key]: life[key] }, rules)) !== undefined;
  };
  const problems: FormProblem[] = LIFE_INPUTS.filter((key) => !isReadable(key)).map((key) => ({
    key,
    message: UNREADABLE_DATE,
  }));
  const hasBothYears = /^\d+$/.test(life.birth) && /^\d+$/.test(life.death);
  const birth = preciseDate(textOf(facts, 'birth'), rules) ?? dates.life(`${life.birth}-`)?.birth;
  const death = preciseDate(textOf(facts, 'death'), rules) ?? dates.life(`?-${life.death}`)?.death;
  if ((hasBothYears && !dates.life(joinLife(life, rules))) || isBornAfterDeath(birth, death)) {
    problems.push({ key: 'death', message: IMPOSSIBLE_LIFE });
  }
  const hasName = textOf(facts, 'surname') + textOf(facts, 'forenames') !== '';
  if (!hasName && textOf(facts, 'cyrillic') !== '') problems.push({ key: 'cyrillicLanguage', message: NO_LANGUAGE });
  const lacksSurname = template.ind1 === '1' && hasName && textOf(facts, 'surname') === '';
  if (lacksSurname && isUninvertedFullName(textOf(facts, 'cyrillic'), rules)) {
    problems.push({ key: 'cyrillic', message: NOT_INVERTED });
  }
  return problems;
}

import { type Word, wordsOf } from '../../query/search/words.js';
import { hasDates, type Life, type LifeDate } from './life-fit.js';
import { isNamePart, type NameForm, type NamePart, nameForms, spelledOut } from './name-form.js';
import type { NameParser, ParsedName } from './parse-name.js';
import { nameVocabulary, plainText } from './vocabulary.js';
import { abbreviates } from './word-likeness.js';

/** What is known of someone, by a record, a row of a table or an outside source. */
export interface Person {
  /** The main name first, in any order of words and any script, with or without dates. */
  readonly names: readonly string[];
  /** Fuller forms of the main name's forenames. */
  readonly fullerNames?: readonly string[] | undefined;
  readonly birth?: LifeDate | undefined;
  readonly death?: LifeDate | undefined;
  readonly activity?: string | undefined;
  readonly professions?: readonly string[] | undefined;
  /** IRIs, as `readIdentifier` gives them. */
  readonly identifiers?: readonly string[] | undefined;
}

/** A person made ready for many comparisons. */
export interface PreparedPerson {
  readonly mainName: ParsedName;
  /** The forms of all the names. `main` marks those of the main name, and `text` is the name that a form comes from. */
  readonly forms: readonly { readonly form: NameForm; readonly main: boolean; readonly text: string }[];
  /** The dates as given and, where the main name has its own, those too. */
  readonly lives: readonly Life[];
  /** The words of the main name's qualifier that are not a fuller form of it. */
  readonly qualifier: readonly Word[];
  readonly professions: readonly Word[];
  readonly identifiers: readonly string[];
}

const MOST_NAMES = 200;

export function preparePerson(person: Person, parse: NameParser): PreparedPerson {
  const [mainName = parse(''), ...variants] = person.names.slice(0, MOST_NAMES).map(parse);
  const [written = [], full = []] = nameForms(mainName);
  const fuller = person.fullerNames?.map((name) => spelledOut(written, name) ?? []) ?? [];
  const forms: PreparedPerson['forms'][number][] = [];
  function addForms(added: readonly NameForm[], text: string, main: boolean): void {
    for (const form of added) {
      if (form.length > 0) forms.push({ form, main, text });
    }
  }
  addForms([written, full, ...fuller], mainName.text, true);
  for (const { otherNames, text } of [mainName, ...variants]) {
    for (const name of otherNames) addForms(nameForms({ name, qualifier: '' }), text, false);
  }
  for (const variant of variants) addForms(nameForms(variant), variant.text, false);
  return {
    mainName,
    forms: forms.map(({ form, main, text }) => ({ form: markSpelledInitials(form, forms), main, text })),
    lives: livesOf(person, mainName),
    qualifier: written
      .filter(({ role }) => role === 'qualifier')
      .map(({ word }) => word)
      .filter((word) => !full.some((part) => part.word === word)),
    professions: person.professions?.flatMap(wordsOf) ?? [],
    identifiers: person.identifiers ?? [],
  };
}

/** The dates given beside the name, filled in from the name. Where both have dates, the name's are a second life. */
function livesOf(person: Person, name: ParsedName): Life[] {
  const { life, year }: Pick<ParsedName, 'life' | 'year'> = hasDatesOfAnother(name)
    ? { life: {}, year: undefined }
    : name;
  const { birth = life.birth, death = life.death, activity = life.activity } = person;
  const given = { birth, death, activity, year: birth || death ? undefined : year };
  const bothHaveDates = (hasDates(life) || year !== undefined) && (person.birth ?? person.death) !== undefined;
  if (!bothHaveDates) return [given];
  const inName = Object.assign(life.activity ? {} : { ...given }, life, { year });
  return [given, inName];
}

/** In `Quill, Orrin, 1500-1560, Follower of` and in `Anna Quill (wife of Orrin Quill, 1500-1560)` the dates are Orrin's. */
function hasDatesOfAnother({ text, dates }: ParsedName): boolean {
  if (dates === '') return false;
  const [, openBracket = ''] = /\(([^()]*)$/.exec(text.slice(0, text.indexOf(dates))) ?? [];
  const beforeDates = plainText(openBracket);
  if (nameVocabulary().knownThrough.some((phrase) => beforeDates.startsWith(`${phrase} `))) return true;
  const afterDates = text.slice(text.indexOf(dates) + dates.length);
  return wordsOf(afterDates).some(({ plain }) => nameVocabulary().wives.has(plain));
}

/** Where one form says that `A.` is Alfred, the `A.` of another must not pass for Anton. */
function markSpelledInitials(form: NameForm, all: PreparedPerson['forms']): NameForm {
  if (all.length === 1 || !form.some(({ short }) => short)) return form;
  function spellsOut(part: NamePart, initial: Word): boolean {
    if (!isNamePart(part) || part.short || part.role === 'surname') return false;
    const isInThisForm = form.some((own) => isNamePart(own) && own.word === part.word);
    return !isInThisForm && abbreviates(initial, part.word);
  }
  return form.map((part) => {
    const spelledElsewhere = part.short && all.some((other) => other.form.some((each) => spellsOut(each, part.word)));
    return spelledElsewhere ? { ...part, spelledElsewhere } : part;
  });
}

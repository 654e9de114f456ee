// Scores two forms of a person's name. The same name gets `SAME_NAME` points, and each difference costs some.
import type { Word } from '../../query/search/words.js';
import { isNamePart, type NameForm, type NamePart } from './name-form.js';
import { areFormsOfOneForename, type Pair, type Pairing, pairUp } from './pairing.js';
import { forenameBearers, nameVocabulary } from './vocabulary.js';
import { isNumeral, looksMistyped } from './word-likeness.js';

/** How well two names agree. */
export interface NameFit {
  /** Up to `SAME_NAME`. */
  readonly points: number;
  readonly needs: DatesNeeded;
  readonly differences: readonly NameDifference[];
  /** The word that was taken for the surname. */
  readonly surname?: Word;
  /** The first forename that both have in full. */
  readonly forename?: Word | undefined;
  /** The short words that were asked for without the diacritics that the record has. */
  readonly shortStripped?: readonly Pair[];
}

/** Which dates must agree before two names count as one person's, from the least to the most. */
export const NEEDS = {
  /** The year of birth or of death. */
  year: 0,
  /** One year if the surname is rare, and otherwise both. */
  rareSurname: 1,
  /** Both years, or one date to the day. */
  bothDates: 2,
  /** No dates are enough. */
  identifier: 3,
} as const;
type DatesNeeded = (typeof NEEDS)[keyof typeof NEEDS];

export const SAME_NAME = 80;
export const NO_FIT: NameFit = { points: 0, needs: NEEDS.identifier, differences: [] };

/** Every way in which two names can differ: the points that it costs, the dates that it needs, and what users read. */
export const NAME_DIFFERENCES = {
  stripped: { cost: 1, needs: NEEDS.year, text: 'without diacritics' },
  transcribed: { cost: 2, needs: NEEDS.year, text: 'in another script' },
  surnameFirst: { cost: 1, needs: NEEDS.year, text: 'surname first' },
  particle: { cost: 1, needs: NEEDS.year, text: 'a prefix on one side' },
  sound: { cost: 6, needs: NEEDS.year, text: 'in another spelling' },
  accented: { cost: 7, needs: NEEDS.year, text: 'with other diacritics' },
  slip: { cost: 8, needs: NEEDS.year, text: 'a letter differs' },
  shortSlip: { cost: 12, needs: NEEDS.bothDates, text: 'a letter differs in a short word' },
  shortSurnameSlip: { cost: 11, needs: NEEDS.rareSurname, text: 'a letter differs in a short surname' },
  mayBeOtherName: { cost: 0, needs: NEEDS.bothDates, text: 'so it may be another name' },
  otherEnding: { cost: 12, needs: NEEDS.identifier, text: "a forename's ending differs" },
  equivalent: { cost: 10, needs: NEEDS.bothDates, text: 'another form of a forename' },
  akin: { cost: 16, needs: NEEDS.bothDates, text: 'another form of a name' },
  similarName: { cost: 23, needs: NEEDS.identifier, text: 'a similar but different forename' },
  initials: { cost: 5, needs: NEEDS.rareSurname, text: 'initials only' },
  initial: { cost: 7, needs: NEEDS.rareSurname, text: 'an initial for a forename' },
  middleInitial: { cost: 2, needs: NEEDS.year, text: 'an initial for a middle name' },
  patronymic: { cost: 1, needs: NEEDS.year, text: 'a patronymic on one side' },
  ownExtraForename: { cost: 7, needs: NEEDS.year, text: 'a further forename on one side' },
  askedExtraForename: { cost: 7, needs: NEEDS.year, text: 'a further forename on one side' },
  extraWord: { cost: 12, needs: NEEDS.identifier, text: 'a further word on one side' },
  generation: { cost: 7, needs: NEEDS.bothDates, text: 'a number after the surname on one side' },
  extraSurname: { cost: 12, needs: NEEDS.rareSurname, text: 'a further surname on one side' },
  firstForename: { cost: 14, needs: NEEDS.bothDates, text: 'the first forename on one side only' },
  order: { cost: 12, needs: NEEDS.bothDates, text: 'forenames in another order' },
  swapped: { cost: 14, needs: NEEDS.bothDates, text: 'surname and forename change places' },
  surnameOnly: { cost: 22, needs: NEEDS.bothDates, text: 'no forename on one side' },
  numeral: { cost: 25, needs: NEEDS.identifier, text: 'a number on one side' },
  wife: { cost: 8, needs: NEEDS.bothDates, text: "one side may be a wife under her husband's name" },
  womansTitle: { cost: 0, needs: NEEDS.bothDates, text: "a title that a wife may bear with her husband's name" },
  husband: { cost: 0, needs: NEEDS.identifier, text: "the forename is a man's" },
  surnameAsInitial: { cost: 42, needs: NEEDS.identifier, text: 'only an initial for what seems the surname' },
  otherMiddle: { cost: 24, needs: NEEDS.identifier, text: 'the other names differ' },
  otherForename: { cost: 42, needs: NEEDS.identifier, text: 'the forenames differ' },
  otherSurname: { cost: 48, needs: NEEDS.identifier, text: 'the surnames differ' },
} as const satisfies Record<string, { cost: number; needs: DatesNeeded; text: string }>;

export type NameDifference = keyof typeof NAME_DIFFERENCES;
/** Whether somebody in the dataset bears this word as a name. If so, it is less likely a typing slip. */
type IsName = (word: Word) => boolean;

/** Two differences that each cost this much need both dates, even if one year would settle either alone. */
const SERIOUS_COST = NAME_DIFFERENCES.initials.cost;
/** In a word of up to this many letters, one other letter often makes another name. */
const SHORT_WORD = 4;
const SHORT_FORENAME = 5;
/** No dates make up for these unless a forename agrees in full. */
const NEED_A_FULL_FORENAME: readonly NameDifference[] = ['firstForename', 'order', 'akin'];

/** Pairs the words of two names, and adds up their differences. At least one word must agree in full. */
export function fitOfForms(askedForm: NameForm, ownForm: NameForm, isName: IsName): NameFit {
  const pairing = pairUp(askedForm, ownForm);
  const pairs = pairing.pairs.filter(({ asked, own }) => isNamePart(asked) || isNamePart(own));
  const inFull = pairs.filter(
    ({ likeness, own }) => likeness !== 'initial' && likeness !== 'initials' && isNamePart(own),
  );
  if (inFull.length === 0) return NO_FIT;
  const mayBeSurnames = inFull.filter(({ likeness }) => likeness !== 'equivalent');
  const surname = surnamePair(mayBeSurnames, pairing);
  const forenames = pairs.filter((pair) => pair !== surname && isNamePart(pair.asked) && isNamePart(pair.own));
  const forename = forenames.find((pair) => inFull.includes(pair))?.own.word;
  const hasFullForename = forename !== undefined;

  const differences = new Set<NameDifference>(
    surname ? orderDifferences(surname, forenames, pairing) : ['otherSurname'],
  );
  let slips = 0;
  for (const pair of pairs) {
    switch (pair.likeness) {
      case 'same':
        break;
      case 'slip': {
        slips++;
        // A second slip is as doubtful as one in a short word.
        if (slips > 1) differences.add('shortSlip');
        const slip = pair === surname ? surnameSlip(pair) : forenameSlip(pair, isName);
        differences.add(slip);
        const isPlainSlip = slip === 'slip' || slip === 'shortSurnameSlip';
        if (isPlainSlip && mayBeTwoNames(pair, isName)) differences.add('mayBeOtherName');
        break;
      }
      case 'accented':
        differences.add('accented');
        // Märt is not Mart, nor Säär Saar. A longer word is more likely one name, which the record spells plainly.
        if (pair.own.word.plain.length <= SHORT_FORENAME) differences.add('mayBeOtherName');
        break;
      case 'akin':
        differences.add(differences.has('akin') ? 'otherMiddle' : 'akin');
        break;
      case 'initial':
        differences.add(hasFullForename ? 'middleInitial' : 'initial');
        break;
      case 'initials':
        if (!hasFullForename) differences.add('initials');
        break;
      default:
        differences.add(pair.likeness);
    }
  }
  for (const difference of wifeDifferences(askedForm, ownForm, forename)) differences.add(difference);
  // The dearer of the two covers both.
  if (differences.has('initial')) differences.delete('initials');
  if (surname) {
    for (const difference of unpairedDifferences(pairing, forenames, isName)) differences.add(difference);
  }

  const fit = addUp(differences, hasFullForename);
  if (!surname) return fit;
  const shortStripped = inFull.filter(
    ({ likeness, own }) => likeness === 'stripped' && own.word.plain.length <= SHORT_FORENAME,
  );
  return Object.assign(fit, { surname: surname.own.word, forename, shortStripped });
}

/** Whether it is more than a way of writing, such as the order of words or diacritics left out. */
export function isSerious(difference: NameDifference): boolean {
  return NAME_DIFFERENCES[difference].cost >= SERIOUS_COST;
}

function addUp(differences: ReadonlySet<NameDifference>, hasFullForename: boolean): NameFit {
  const listed = [...differences];
  const rows = listed.map((difference) => NAME_DIFFERENCES[difference]);
  const needs: DatesNeeded[] = [NEEDS.year, ...rows.map((row) => row.needs)];
  if (listed.filter(isSerious).length > 1) needs.push(NEEDS.bothDates);
  // `Edward Thomas` is one slip from `Edwards, Thomas` only if the order is reversed as well.
  if (differences.has('surnameFirst') && differences.has('slip')) needs.push(NEEDS.bothDates);
  if (!hasFullForename && NEED_A_FULL_FORENAME.some((each) => differences.has(each))) needs.push(NEEDS.identifier);
  const totalCost = rows.reduce((sum, { cost }) => sum + cost, 0);
  return {
    points: Math.max(SAME_NAME - totalCost, 1),
    needs: Math.max(...needs) as DatesNeeded,
    differences: listed,
  };
}

/** An inverted name shows its surname, and the record's is trusted first. Otherwise it is the record's last full word. */
function surnamePair(inFull: readonly Pair[], { asked, own }: Pairing): Pair | undefined {
  if (isInverted(own)) {
    const surnames = inFull.filter((pair) => pair.own.role === 'surname');
    return surnames.find((pair) => pair.asked.role === 'surname') ?? surnames[0];
  }
  if (isInverted(asked)) return inFull.find((pair) => pair.asked.role === 'surname');
  const lastWord = own.findLast((part) => isNamePart(part) && !part.short && !isNumeral(part.word));
  return inFull.find((pair) => pair.own === lastWord);
}

function isInverted(form: NameForm): boolean {
  return form.some(({ role }) => role === 'surname');
}

/**
 * | Asked          | Record         | Difference   |
 * |----------------|----------------|--------------|
 * | Anu, Kask      | Kask, Anu      | swapped      |
 * | Anu, Kask      | Anu Kask       | swapped      |
 * | Kask Anu       | Kask, Anu      | surnameFirst |
 * | Kask, Mari Anu | Kask, Anu Mari | order        |
 *
 * `Kaarel Tamm` is not `Kaarel, T.`: only a forename in full can show that a name without a comma starts with the surname.
 */
function orderDifferences(surname: Pair, forenames: readonly Pair[], { asked, own }: Pairing): NameDifference[] {
  const differences: NameDifference[] = [];
  const comesFirst = (part: NamePart, form: NameForm): boolean =>
    forenames.length > 0 && form.find(isNamePart) === part;
  if (surname.asked.role === 'forename') {
    differences.push('swapped');
  } else if (surname.asked.role === 'surname' && surname.own.role === 'unknown' && comesFirst(surname.own, own)) {
    differences.push('swapped');
  } else if (surname.asked.role === 'unknown' && comesFirst(surname.asked, asked)) {
    differences.push('surnameFirst');
  }
  const lastWordMeetsInitial = forenames.some(
    (pair) => pair.likeness === 'initial' && (pair.asked.last || pair.own.last),
  );
  const forenameAgrees = forenames.some(({ likeness }) => likeness !== 'initial' && likeness !== 'initials');
  const isReversed =
    comesFirst(surname.asked, asked) && comesFirst(surname.own, own) && isInverted(asked) !== isInverted(own);
  if (isReversed && lastWordMeetsInitial && !forenameAgrees) differences.push('surnameAsInitial');
  const places = forenames.filter((pair) => pair.own.role === 'forename').map((pair) => own.indexOf(pair.own));
  if (places.some((place, index) => place < (places[index - 1] ?? 0))) differences.push('order');
  return differences;
}

/**
 * | Asked            | Record             | Differences                                   |
 * |------------------|--------------------|-----------------------------------------------|
 * | Henry Quill      | Quill, Henry, Mrs. | wife, and so for Lady                         |
 * | Mrs. Orrin Quill | Quill, Orrin       | wife                                          |
 * | Mrs. Henry Quill | Quill, Henry       | wife and husband, and so for Lady             |
 * | Lady Orrin Quill | Quill, Orrin       | womansTitle: the table of forenames lacks him |
 * | Lady Anna Quill  | Quill, Anna        | None                                          |
 */
function wifeDifferences(asked: NameForm, own: NameForm, forename: Word | undefined): NameDifference[] {
  const { wives, womensTitles } = nameVocabulary();
  const bearers = forename && forenameBearers(forename);
  const hasTitle = (form: NameForm): boolean =>
    form.some(({ role, word }) => role === 'qualifier' && womensTitles.has(word.plain));
  const isWife = (form: NameForm): boolean =>
    form.some(({ word }) => wives.has(word.plain)) || (bearers === 'men' && hasTitle(form));
  if (isWife(asked) !== isWife(own)) return isWife(asked) && bearers === 'men' ? ['wife', 'husband'] : ['wife'];
  return bearers === undefined && hasTitle(asked) && !hasTitle(own) ? ['womansTitle'] : [];
}

/** Raudsepp and Raudkepp are two names, and so are Johnson and Johnston if the dataset has both. Kalpinski is a slip. */
function mayBeTwoNames({ asked, own }: Pair, isName: IsName): boolean {
  return !looksMistyped(asked.word, own.word) || isName(asked.word);
}

function surnameSlip({ own }: Pair): NameDifference {
  return own.word.plain.length <= SHORT_WORD ? 'shortSurnameSlip' : 'slip';
}

/**
 * Forenames that differ by a letter are often different names.
 *
 * | Asked   | Record | The asked word is somebody's name | It is nobody's |
 * |---------|--------|-----------------------------------|----------------|
 * | Carl    | Karl   | equivalent, being in the table    | equivalent     |
 * | Gustaf  | Gustav | sound, being in it and long       | sound          |
 * | Daniela | Daniel | similarName                       | otherEnding    |
 * | Jaak    | Jaan   | similarName                       | shortSlip      |
 * | Karin   | Karen  | similarName                       | slip           |
 * | Mihkal  | Mihkel | slip                              | slip           |
 */
function forenameSlip({ asked, own }: Pair, isName: IsName): NameDifference {
  if (own.role === 'surname') return 'slip';
  const onlyEndingDiffers = withoutGenderEnding(asked.word) === withoutGenderEnding(own.word);
  const { length } = own.word.plain;
  const mayBeOtherName = onlyEndingDiffers || length <= SHORT_FORENAME;
  if (areFormsOfOneForename(asked, own)) return mayBeOtherName ? 'equivalent' : 'sound';
  if (!mayBeOtherName) return 'slip';
  if (isName(asked.word)) return 'similarName';
  if (onlyEndingDiffers) return 'otherEnding';
  return length <= SHORT_WORD ? 'shortSlip' : 'slip';
}

function withoutGenderEnding({ plain }: Word): string {
  return plain.replace(/[aeo]$/, '');
}

/**
 * The differences made by words that have no partner in the other name.
 *
 * | One name         | The other      | Difference                              |
 * |------------------|----------------|-----------------------------------------|
 * | Baer, Karl von   | Baer, Karl     | particle                                |
 * | Kask, Anu        | Kask, Piret    | otherForename                           |
 * | Kask, Anu Piret  | Kask, Anu Mari | otherMiddle                             |
 * | Karl XII         | Karl           | numeral                                 |
 * | Kask, Anu        | Kask           | surnameOnly                             |
 * | Kask-Tamm, Anu   | Kask, Anu      | extraSurname                            |
 * | Kask, Mari Anu   | Kask, Anu      | firstForename                           |
 * | Kask, Anu Mari   | Kask, Anu      | askedExtraForename, or ownExtraForename |
 * | Ivan Lvovitš Sov | Sov, Ivan      | patronymic                              |
 * | Anu Kask III     | Kask, Anu      | generation                              |
 * | Anu Kask Days    | Kask, Anu      | extraWord                               |
 */
function unpairedDifferences(
  { pairs, asked, own }: Pairing,
  forenames: readonly Pair[],
  isName: IsName,
): NameDifference[] {
  const isUnpaired = (part: NamePart): boolean => !pairs.some((pair) => pair.asked === part || pair.own === part);
  const askedUnpaired = asked.filter(isUnpaired);
  const ownUnpaired = own.filter(isUnpaired);
  const differences: NameDifference[] = [];
  if ([...askedUnpaired, ...ownUnpaired].some(({ role }) => role === 'particle')) differences.push('particle');

  const askedExtra = askedUnpaired.filter(isNamePart);
  const ownExtra = ownUnpaired.filter(isNamePart);
  const extra = [...askedExtra, ...ownExtra];
  if (extra.length === 0) return differences;
  if (askedExtra.length > 0 && ownExtra.length > 0) {
    differences.push(forenames.length === 0 ? 'otherForename' : 'otherMiddle');
  } else if (extra.some(({ word }) => isNumeral(word) && word.plain.length > 1)) {
    const followsFullName = extra.length === 1 && forenames.length > 0 && (isInverted(asked) || isInverted(own));
    differences.push(followsFullName ? 'generation' : 'numeral');
  } else if (forenames.length === 0) {
    differences.push('surnameOnly');
  } else {
    differences.push(...ownExtra.map((part) => extraWordDifference(part, own) ?? 'ownExtraForename'));
    for (const part of askedExtra) {
      const mayBeNoName = part.role === 'unknown' && part.last && !isHyphenated(part, asked) && !isName(part.word);
      differences.push(mayBeNoName ? 'extraWord' : (extraWordDifference(part, asked) ?? 'askedExtraForename'));
    }
  }
  return differences;
}

function isHyphenated(part: NamePart, form: NameForm): boolean {
  return form.some((other) => other !== part && other.last);
}

/** Undefined for an ordinary further forename. */
function extraWordDifference(part: NamePart, form: NameForm): NameDifference | undefined {
  const firstForename = form.find((each) => isNamePart(each) && each.role !== 'surname');
  if (part.role === 'surname' || part.last) return 'extraSurname';
  if (part === firstForename) return 'firstForename';
  const { patronymics } = nameVocabulary();
  const isPatronymic = part.word.forms.some((spelling) => patronymics.some((ending) => spelling.endsWith(ending)));
  return isPatronymic ? 'patronymic' : undefined;
}

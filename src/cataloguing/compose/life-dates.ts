import { type DataField, dataFields, type MarcRecord, subfieldValue } from '../../formats/marc/record.js';
import { codedStandard } from '../../model/names/dates/coded.js';
import {
  addField,
  addFieldFirst,
  addSubfield,
  plainField,
  replaceField,
  replaceSubfield,
  setSubfield,
  typedValue,
} from './field-edits.js';
import type { ComposeRules } from './rules.js';

// A person's dates as the form has them, as the heading's $d has them, and in field 046.

/** Each as the cataloguer types it: `1962`, `13.09.1962`, `umbes 1844`. */
export interface TypedLife {
  readonly birth: string;
  readonly death: string;
  readonly active: string;
}

/** A date with at least its month, as the date reader gives it. The group is the year. */
const FINER_THAN_YEAR = /^(\d{4})-\d\d(?:-\d\d)?$/;
const BASIC_DAY = /^(\d{4})(\d\d)(\d\d)$/;
const MONTH_AND_YEAR = /^(\d\d?)\.(\d{4})$/;
const DATE_CODES = 'fgst';

/** A typed date in the profile's own words. */
export function respelledDate(typed: string, { dates = {} }: ComposeRules): string {
  let date = typed.replaceAll('–', '-');
  date = date.replace(MONTH_AND_YEAR, (_, month: string, year: string) => `${year}-${month.padStart(2, '0')}`);
  for (const [word, spellings] of Object.entries(dates.spellings ?? {})) {
    const literals = spellings
      .toSorted((a, b) => b.length - a.length)
      .map((each) => each.replace(/[^\p{L} ]/gu, '[$&]'));
    date = date.replace(new RegExp(`(?<![\\p{L}.])(?:${literals.join('|')})(?!\\p{L})`, 'gu'), ` ${word} `);
  }
  return typedValue(date).replace(/ ?- ?/g, '-');
}

/** The day or the month that a typed date names, in ISO 8601. Undefined for a year, and for anything uncertain. */
export function preciseDate(typed: string, { lexicon }: ComposeRules): string | undefined {
  const date = typed === '' ? undefined : lexicon.dates.coded(typed);
  return date !== undefined && FINER_THAN_YEAR.test(date) ? date : undefined;
}

/** What a heading has of a typed date: only the year of a day or a month. */
export function dateForHeading(typed: string, rules: ComposeRules): string {
  return preciseDate(typed, rules)?.slice(0, 4).replace(/^0+/, '') ?? typed;
}

export function joinLife({ birth, death, active }: TypedLife, { dates = {}, lexicon }: ComposeRules): string {
  if (birth === '' && death === '') {
    if (active === '') return '';
    return startingWord(active, lexicon.dateWords.active) ? active : `${dates.active} ${active}`;
  }
  if (birth === '') return `${dates.unknownBirth ?? ''}-${death}`;
  const era = ` ${dates.sharedEra}`;
  const sharesEra = birth.endsWith(era) && death.endsWith(era);
  if (sharesEra) return `${birth.slice(0, -era.length)}-${death}`;
  const crossesEras = dates.laterEra !== undefined && birth.endsWith(era) && /\d$/.test(death);
  return crossesEras ? `${birth}-${death} ${dates.laterEra}` : `${birth}-${death}`;
}

export function splitLife(text: string, { dates = {}, lexicon }: ComposeRules): TypedLife {
  const activeWord = startingWord(text, lexicon.dateWords.active);
  if (activeWord) return { birth: '', death: '', active: text.slice(activeWord.length).trim() };
  const sides = text.split(/\s*[-–]\s*/);
  if (sides.length !== 2) {
    // Such as "b. 1950" or "d. 1768".
    const { birth = '', death = '' } = lexicon.dates.life(text) ?? {};
    const arePlain = birth + death !== '' && /^[\d-]*$/.test(birth + death);
    return arePlain ? { birth, death, active: '' } : { birth: text, death: '', active: '' };
  }
  const [birth = '', death = ''] = sides;
  if (birth === '?') return { birth: '', death, active: '' };
  const era = ` ${dates.sharedEra}`;
  return { birth: /\d$/.test(birth) && death.endsWith(era) ? birth + era : birth, death, active: '' };
}

function startingWord(text: string, words: readonly string[] = []): string | undefined {
  const found = words.filter((word) => text.toLowerCase().startsWith(`${word.toLowerCase()} `));
  return found.sort((a, b) => b.length - a.length)[0];
}

/** The first 046 with this subfield. */
function fieldWith(record: MarcRecord, code: string): DataField | undefined {
  return dataFields(record, '046').find((field) => subfieldValue(field, code) !== undefined);
}

/** A date of 046 in ISO 8601's extended form or in EDTF; as it is written, if it cannot be read. */
export function codedDateIn(record: MarcRecord, code: string, { lexicon }: ComposeRules): string | undefined {
  const field = fieldWith(record, code);
  const value = field && subfieldValue(field, code)?.trim();
  return value && (lexicon.dates.coded(value, field && subfieldValue(field, '2')) ?? value);
}

/** Sets a date in 046, or removes it for an empty value. `$2 edtf` comes and goes with the dates that need it. */
export function setCodedDate(record: MarcRecord, code: string, value: string): MarcRecord {
  const field = fieldWith(record, code);
  const old = field?.subfields.find((subfield) => subfield.code === code);
  if (!field || !old) return value === '' ? record : addCodedDate(record, code, value);
  const emptied = withoutNeedlessScheme(replaceSubfield(field, old, ''), old.value);
  if (value !== '' && canHold(emptied, value)) return replaceField(record, field, withDate(emptied, code, value));
  const isLeftEmpty = emptied.subfields.every((subfield) => subfield.code === '2');
  const rest = replaceField(record, field, isLeftEmpty ? undefined : emptied);
  return value === '' ? rest : addCodedDate(rest, code, value);
}

/** A field that cites its source, or holds other kinds of date, does not gain one. */
function addCodedDate(record: MarcRecord, code: string, value: string): MarcRecord {
  const holdsOnlyDates = (field: DataField): boolean =>
    field.subfields.every((subfield) => `${DATE_CODES}2`.includes(subfield.code) && subfield.code !== code);
  const host = dataFields(record, '046').find((field) => holdsOnlyDates(field) && canHold(field, value));
  if (host) return replaceField(record, host, withDate(host, code, value));
  const field = withDate(plainField('046', []), code, value);
  return code === 'f' ? addFieldFirst(record, field) : addField(record, field);
}

/** EDTF has no days without hyphens, so such a day cannot share a field with a date that needs `$2 edtf`. */
function canHold(field: DataField, value: string): boolean {
  if (BASIC_DAY.test(value)) return !needsEdtf(field);
  if (codedStandard(value) !== 'edtf') return true;
  const hasBasicDay = field.subfields.some((subfield) => BASIC_DAY.test(subfield.value));
  return !hasBasicDay && (subfieldValue(field, '2') ?? 'edtf') === 'edtf';
}

function needsEdtf({ subfields }: DataField): boolean {
  return subfields.some(({ code, value }) => code >= 'a' && codedStandard(value) === 'edtf');
}

function withDate(field: DataField, code: string, value: string): DataField {
  const isEdtf = subfieldValue(field, '2') === 'edtf';
  const dated = addSubfield(field, { code, value: isEdtf ? value.replace(BASIC_DAY, '$1-$2-$3') : value });
  if (isEdtf || codedStandard(value) !== 'edtf') return dated;
  return { ...dated, subfields: [...dated.subfields, { code: '2', value: 'edtf' }] };
}

function withoutNeedlessScheme(field: DataField, removed: string): DataField {
  return codedStandard(removed) === 'edtf' && !needsEdtf(field) ? setSubfield(field, '2', '') : field;
}

/** Whether a birth is certainly later than a death. Both are as the date reader gives them. */
export function isBornAfterDeath(birth = '', death = ''): boolean {
  const [born, died] = [birth, death].map((date) =>
    /^(-?\d{4})(?:-(\d\d))?(?:-(\d\d))?$/.exec(date)?.slice(1).map(Number),
  );
  if (!born || !died) return false;
  // A part that either lacks is NaN, and decides nothing.
  const differences = born.map((part, index) => part - (died[index] as number));
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}

import type { DataField, Subfield } from '../../formats/marc/record.js';
import { withSubfields } from '../../formats/marc/record.js';
import { ENTITY_KINDS, type EntityKind, KINDS } from '../kinds.js';
import { type Abbreviations, publishedText, withoutClosingPunctuation } from './punctuation.js';
import { type PunctuationForm, withSuppliedPunctuation } from './supplied-punctuation.js';

/** A profile's words in headings, in lower case and without their full stops. */
export interface HeadingWords extends Abbreviations {
  readonly pseudonymMarks: ReadonlySet<string>;
}

// The form of a name field is the last two digits of its tag.
const PERSONAL_NAME = 0;
const CORPORATE_NAME = 10;
const MEETING_NAME = 11;
const UNIFORM_TITLE = 30;
const PLACE_NAME = 51;

/** The subfields that are part of a name, by its form. The rest hold roles, codes and subdivisions. */
const NAME_CODES = new Map([
  [PERSONAL_NAME, 'abcdfghjklmnopqrst'],
  [CORPORATE_NAME, 'abcdfghklmnoprst'],
  [MEETING_NAME, 'abcdefghklnpqst'],
  [UNIFORM_TITLE, 'adfghklmnoprst'],
  [PLACE_NAME, 'ag'],
]);
const TITLE_CODES = 'tkmnpr';
/** The medium, language, arrangement and version, which make a title an expression's. */
const EXPRESSION_CODES = 'hlos';

/** The tag that says what a field holds. For an 880 it is the tag in `$6`. */
export function formTag(field: DataField): string {
  if (field.tag !== '880') return field.tag;
  return /^\d{3}/.exec(field.subfields.find(({ code }) => code === '6')?.value.trim() ?? '')?.[0] ?? '880';
}

/** Whether a field of this form, with or without a title, names an entity of the kind. */
type KindTest = (form: number, hasTitle: boolean, field: DataField) => boolean;

const FAMILY_INDICATOR = '3';

/** No field may pass two of these tests. A kind with a form of its own also needs a row in `NAME_CODES`. */
const KIND_TESTS: Record<EntityKind, KindTest> = {
  person: (form, hasTitle, { ind1 }) => form === PERSONAL_NAME && !hasTitle && ind1 !== FAMILY_INDICATOR,
  family: (form, hasTitle, { ind1 }) => form === PERSONAL_NAME && !hasTitle && ind1 === FAMILY_INDICATOR,
  body: (form, hasTitle) => (form === CORPORATE_NAME || form === MEETING_NAME) && !hasTitle,
  work: (_form, hasTitle, field) => hasTitle && !namesExpression(field),
  expression: (_form, hasTitle, field) => hasTitle && namesExpression(field),
  place: (form) => form === PLACE_NAME,
};

/** What a 1XX, 4XX, 5XX or 7XX names; undefined for a subject or a genre. */
export function kindOf(field: DataField): EntityKind | undefined {
  const form = formOf(field);
  if (!NAME_CODES.has(form)) return undefined;
  const hasTitle = form === UNIFORM_TITLE || titleStart(field) >= 0;
  for (const kind of ENTITY_KINDS) {
    if (KIND_TESTS[kind](form, hasTitle, field)) return kind;
  }
  return undefined;
}

function namesExpression(field: DataField): boolean {
  const title = field.subfields.slice(Math.max(0, titleStart(field)));
  return title.some(({ code, value }) => EXPRESSION_CODES.includes(code) && value.trim() !== '');
}

/** A title that is only a form after a body's name, as in `$a British Library. $k Manuscript`. The body is its keeper. */
export function isEnteredUnderKeeper(field: DataField): boolean {
  return formOf(field) !== PERSONAL_NAME && field.subfields[titleStart(field)]?.code === 'k';
}

/** A meeting entered under its own name, or under a body's with a number or a date. */
export function isMeeting(field: DataField): boolean {
  return formOf(field) === MEETING_NAME || field.subfields.some(({ code }) => code === 'd');
}

export function hasSubdivision(field: DataField): boolean {
  return field.subfields.some(({ code }) => code === 'v' || code === 'x' || code === 'y' || code === 'z');
}

/** The subfields of the access point, with the punctuation between them supplied where the record has none. */
export function nameParts(field: DataField): readonly Subfield[] {
  return withSuppliedPunctuation(partsWith(field.subfields, nameCodes(field)), punctuationFormOf(field));
}

function partsWith(subfields: readonly Subfield[], codes: string): Subfield[] {
  return subfields.filter(({ code }) => codes.includes(code));
}

function punctuationFormOf(field: DataField): PunctuationForm {
  const form = formOf(field);
  if (form === PERSONAL_NAME) return 'personal';
  return form === UNIFORM_TITLE ? 'title' : 'corporate';
}

/** Joins subfields into a name without closing punctuation. With `codes`, only those and `$a` are used. */
export function joinName(parts: readonly Subfield[], words: HeadingWords, codes?: string): string {
  return withoutClosingPunctuation(joinedText(parts, codes), words.abbreviations);
}

function joinedText(parts: readonly Subfield[], codes?: string): string {
  let text = '';
  for (const { code, value } of parts) {
    if (code !== 'a' && codes?.includes(code) === false) continue;
    const part = value.trim();
    if (part !== '') text = text === '' ? part : `${text} ${part}`;
  }
  // Aleph and Alma put the words that do not file between angle brackets.
  if (/<<| {2}/.test(text)) text = text.replace(/<<([^<>]*)>>/g, '$1').replace(/ {2,}/g, ' ');
  return text;
}

/** The whole heading in a field, as one text. */
export function accessPoint(field: DataField, words: HeadingWords): string {
  return publishedText(joinedText(nameParts(field)), words, formOf(field) === PERSONAL_NAME);
}

/** The access point with only the record's own punctuation. IRIs are hashed from it, so it must never change. */
export function accessPointAsRecorded(field: DataField, words: HeadingWords): string {
  return joinName(field.subfields, words, nameCodes(field));
}

export function isPseudonymMark({ code, value }: Subfield, words: HeadingWords): boolean {
  return code === 'c' && words.pseudonymMarks.has(value.toLowerCase().replace(/[\s.,()[\]]/g, ''));
}

/** Whether any subfield of a name field marks it as a pseudonym. */
export function isMarkedPseudonym(field: DataField, words: HeadingWords): boolean {
  for (const subfield of field.subfields) {
    if (isPseudonymMark(subfield, words)) return true;
  }
  return false;
}

/** The name or the title alone, without dates and other additions. */
export function preferredName(field: DataField, words: HeadingWords): string {
  const kind = kindOf(field);
  function nameOf(subfields: readonly Subfield[], codes: string): string {
    const parts = withSuppliedPunctuation(partsWith(subfields, `a${codes}`), punctuationFormOf(field));
    return publishedText(joinedText(parts), words, formOf(field) === PERSONAL_NAME);
  }
  if (kind && KINDS[kind].hasTitle) {
    // "Manuscript. MS 12" is no title without its library.
    if (isEnteredUnderKeeper(field)) return nameOf(field.subfields, `b${TITLE_CODES}`);
    const title = field.subfields.slice(Math.max(0, titleStart(field)));
    return nameOf(title, TITLE_CODES);
  }
  const name = nameOf(field.subfields, formOf(field) === MEETING_NAME ? 'beq' : 'b');
  if (kind === 'person') return name;
  // A family's type stands in parentheses, which a later subfield may close; so does a meeting's qualifier.
  const open = name.lastIndexOf('(');
  const endsInQualifier = open > 0 && (kind === 'family' || !name.includes(')', open));
  return endsInQualifier ? name.slice(0, open).trimEnd().replace(/,$/, '') : name;
}

/** The name in a name-title heading, as a heading of its own. */
export function creatorField(field: DataField): DataField | undefined {
  const start = formOf(field) === UNIFORM_TITLE ? -1 : titleStart(field);
  return start > 0 ? withSubfields(field, field.subfields.slice(0, start)) : undefined;
}

/** In a reference `$s` is a work's version and `$t` its title. A year in `$s` with no title before it starts a period. */
export function statesPeriod(field: DataField): boolean {
  if (field.tag[0] !== '5' || field.tag === '530') return false;
  const first = field.subfields.find(({ code }) => code === 's' || code === 't' || code === 'k');
  return first?.code === 's' && /^\s*\d{4}/.test(first.value);
}

/** The codes of the subfields that are part of the name in this field. */
export function nameCodes(field: DataField): string {
  const codes = NAME_CODES.get(formOf(field)) ?? 'ag';
  return statesPeriod(field) ? codes.replace('st', '') : codes;
}

/** A form subheading, such as `$k Selections` or `$k Manuscript`, may stand for the title. */
function titleStart(field: DataField): number {
  const form = formOf(field);
  if (form === PLACE_NAME || statesPeriod(field)) return -1;
  const { subfields } = field;
  const start = subfields.findIndex(({ code }) => code === 't' || (code === 'k' && form === PERSONAL_NAME));
  if (start >= 0 || (form !== CORPORATE_NAME && form !== MEETING_NAME)) return start;
  return subfields.findIndex(({ code }) => code === 'k');
}

/** The last two digits of the tag, which tell a person's name from a body's and from a title. */
function formOf(field: DataField): number {
  const tag = formTag(field);
  return (tag.charCodeAt(1) - 0x30) * 10 + tag.charCodeAt(2) - 0x30;
}

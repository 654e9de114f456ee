import { type Field, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import { Damage, type DraftField, isControlTag, splitSubfields } from '../../input/read/draft.js';
import { parseMrkField } from '../../input/read/formats/mrk.js';
import { parseSierraField } from '../../input/read/formats/sierra.js';
import { fixedFields, isFixedLine } from '../../input/read/formats/sierra-fixed.js';
import { type FieldLine, fieldLine, isLeader, isWrapped, leaderOf } from '../../input/read/formats/sierra-lines.js';
import { mendLeader } from '../../input/read/mend/fixed-length.js';
import type { Bilingual } from './form.js';

// A record as the text that a cataloguer edits: a field to a line, as in `100 1# $a Tamm, Jaan, $d 1950-`.
// Lines that were pasted from Sierra or MarcEdit are read too.

export interface TextError {
  /** Counted from 1. */
  readonly line: number;
  readonly message: Bilingual;
}

export interface TypedRecord {
  /** Lacks the fields of the lines that have errors. */
  readonly record: MarcRecord;
  /** The line on which each field starts. */
  readonly lines: number[];
  readonly errors: TextError[];
}

/** What is written for a character that would otherwise mean something, or be trimmed away. */
const SIGNS: Readonly<Record<string, string>> = { '{dollar}': '$', '{lcub}': '{', '{hash}': '#', '{space}': ' ' };
const MNEMONIC = /\{(?:dollar|lcub|hash|space)\}/g;
const BRACE_OF_MNEMONIC = /\{(?=(?:dollar|lcub|hash|space)\})/g;

const LONGEST_LINE = 100_000;
const FIXED_DATA_LENGTH = 40;
const OWN_LEADER = /^LDR (\S{24})$/;
const MRK_LINE = /^\s*=(\w{3}) {1,2}(.*)$/s;
/** The tag, the indicators if they are typed yet, and the subfields. */
const OWN_FIELD = /^ {0,3}([\dA-Za-z]{3}) *(?:([^\s$])([^\s$]))? *(\$.*)$/s;
/** The same, where the first `$a` was left out. */
const IMPLIED_A = /^ {0,3}(\d{3}) ([\d#])([\d#]) ([^|$]+ \$[a-z\d] .*)$/s;
/** A library system's own field without subfields, such as Aleph's FMT. */
const SYSTEM_FIELD = /^((?!\d{3}|LDR)[\dA-Z]{3}) ([^$|]+)$/s;
/** A hidden note or a local field that has lost its line break, and would be published with the field before it. */
const RUN_ON = /(?:667|9\d\d) ## \$/;
const MRK_RUN_ON = /=\d{3} {2}/;

const MESSAGES = {
  notAField: {
    en: 'Start the line with a tag, two indicators and a subfield, as in 670 ## $a …',
    et: 'Alusta rida välja numbri, kahe indikaatori ja alamväljaga, näiteks 670 ## $a …',
  },
  noCode: {
    en: 'Put a letter or a digit after $. For a dollar sign, write {dollar}.',
    et: 'Märgi $ järele täht või number. Dollarimärgi asemel kirjuta {dollar}.',
  },
  indicator: {
    en: 'An indicator is a digit, or # for a blank.',
    et: 'Indikaator on number või tühikut tähistav #.',
  },
  runOn: {
    en: 'This line seems to hold two fields. Put each on a line of its own.',
    et: 'Sellel real näib olevat kaks välja. Pane kumbki eraldi reale.',
  },
  leader: { en: 'The leader has 24 characters, with # for a blank.', et: 'Markeris on 24 märki; tühikut tähistab #.' },
  secondLeader: {
    en: 'A second record starts here. Edit one record at a time.',
    et: 'Siit algab teine kirje. Toimeta korraga üht kirjet.',
  },
  fixedField: {
    en: "One of Sierra's fixed fields lacks its code.",
    et: 'Ühel Sierra püsipikkusväljal puudub kood.',
  },
  tooLong: { en: 'This line is too long for a field.', et: 'See rida on välja jaoks liiga pikk.' },
} satisfies Record<string, Bilingual>;

/** The leader is on line 1, and each field on a line of its own. */
export function recordToText({ leader, fields }: MarcRecord): string {
  return [`LDR ${leader.replaceAll(' ', '#')}`, ...fields.map(fieldToText)].join('\n');
}

export function fieldToText(field: Field): string {
  if (isDataField(field)) {
    const indicators = (field.ind1 + field.ind2).replaceAll(' ', '#');
    const subfields = field.subfields.map(({ code, value }) => `$${code} ${escapedForText(value)}`);
    return [field.tag, indicators, ...subfields].join(' ');
  }
  const value = escapedForText(field.value).replaceAll('#', '{hash}');
  return `${field.tag} ${field.tag === '008' ? value.replace(/ |\{space\}/g, '#') : value}`;
}

export function escapedForText(value: string): string {
  return value.replace(BRACE_OF_MNEMONIC, '{lcub}').replaceAll('$', '{dollar}').replace(/^ | $/g, '{space}');
}

function unescaped(text: string): string {
  return text.replace(MNEMONIC, (mnemonic) => SIGNS[mnemonic] ?? mnemonic);
}

/** Never throws. What is only begun, such as a subfield without text, is left out without an error. */
export function textToRecord(text: string): TypedRecord {
  const found: { line: number; field: DraftField }[] = [];
  const errors: TextError[] = [];
  const fixedLines: NumberedLine[] = [];
  let leader: string | undefined;

  for (const { line, text: content, sierra } of joinedLines(text)) {
    const fail = (message: Bilingual): void => void errors.push({ line, message });
    if (content.length > LONGEST_LINE) {
      fail(MESSAGES.tooLong);
    } else if (/^\s*=?LDR/.test(content) || isLeader(content)) {
      const typed = typedLeader(content);
      if (leader !== undefined) fail(MESSAGES.secondLeader);
      else if (typed === undefined) fail(MESSAGES.leader);
      else leader = typed;
    } else {
      const result = typedField(content, sierra);
      if (result === undefined && isFixedLine(content)) fixedLines.push({ line, text: content });
      else if (result === undefined) fail(MESSAGES.notAField);
      else if ('tag' in result) found.push({ line, field: result });
      else fail(result);
    }
  }

  const [firstFixed] = fixedLines;
  if (firstFixed) {
    const texts = fixedLines.map((each) => each.text);
    const codes = unlessDamaged(() => fixedFields(texts, () => {}));
    if (codes) found.push(...codes.map((field) => ({ line: firstFixed.line, field })));
    else errors.push({ line: firstFixed.line, message: MESSAGES.fixedField });
  }
  const filled = found.flatMap(({ line, field }) => withContent(field).map((each) => ({ line, field: each })));
  return {
    record: { leader: leader ?? mendLeader(undefined, () => {}), fields: filled.map(({ field }) => field) },
    lines: filled.map(({ line }) => line),
    errors,
  };
}

interface NumberedLine {
  readonly line: number;
  readonly text: string;
  /** The line as a field of Sierra's display, with the lines onto which Sierra has wrapped it. */
  readonly sierra?: FieldLine | undefined;
}

function joinedLines(text: string): NumberedLine[] {
  const lines: NumberedLine[] = [];
  for (const [index, given] of text.split(/\r\n?|\n/).entries()) {
    const content = given.replace(/(?!\t)\p{Cc}|\ufeff/gu, '');
    if (content.trim() === '') continue;
    const isOwn = OWN_FIELD.test(content) || MRK_LINE.test(content);
    // Text copied from a web page has no-break spaces.
    const spaced = isOwn || /^00\d /.test(content) ? content : content.replaceAll('\xa0', ' ');
    const sierra = isOwn ? undefined : fieldLine(spaced.trimEnd());
    const above = lines.at(-1)?.sierra;
    const startsAnew = isOwn || sierra || isLeader(spaced) || isFixedLine(spaced);
    if (above && !startsAnew && isWrapped(spaced, above)) above.text += ` ${spaced.trim()}`;
    else lines.push({ line: index + 1, text: spaced, sierra });
  }
  return lines;
}

function typedLeader(line: string): string | undefined {
  const own = OWN_LEADER.exec(line.trim())?.[1];
  if (own) return own.replaceAll('#', ' ');
  const pasted = unlessDamaged(() => leaderOf(line.replace('=LDR', 'LDR').replaceAll('\\', '#')));
  return pasted && pasted.length >= 18 ? mendLeader(pasted, () => {}) : undefined;
}

/** The line's field, or what is wrong with it. Undefined if the line does not start like a field. */
function typedField(line: string, sierra: FieldLine | undefined): DraftField | Bilingual | undefined {
  const [, mrkTag, mrkText = ''] = MRK_LINE.exec(line) ?? [];
  if (mrkTag) return MRK_RUN_ON.test(mrkText) ? MESSAGES.runOn : parseMrkField(mrkTag, mrkText, false);
  if (sierra && isControlTag(sierra.tag)) return controlField(sierra);

  const [, tag, ind1 = '#', ind2 = '#', subfields = ''] = OWN_FIELD.exec(line) ?? IMPLIED_A.exec(line) ?? [];
  if (tag && !isControlTag(tag)) return dataField(tag, ind1 + ind2, subfields);
  if (sierra) return unlessDamaged(() => parseSierraField(sierra)) ?? MESSAGES.runOn;

  const [, systemTag, value = ''] = SYSTEM_FIELD.exec(line) ?? [];
  return systemTag && !isFixedLine(line) ? { tag: systemTag, value: unescaped(value.trim()) } : undefined;
}

function controlField({ tag, text }: FieldLine): DraftField {
  if (tag !== '008' || text === '') return { tag, value: unescaped(text) };
  return { tag, value: unescaped(text.replaceAll('#', ' ')).padEnd(FIXED_DATA_LENGTH) };
}

function dataField(tag: string, indicators: string, text: string): DraftField | Bilingual {
  if (!/^[\da-z|#_\\]{2}$/.test(indicators)) return MESSAGES.indicator;
  if (tag !== '667' && !tag.startsWith('9') && RUN_ON.test(text)) return MESSAGES.runOn;
  const subfields = splitSubfields(text, '$').map(({ code, value }, index) => ({
    code: index === 0 && code === '' && value !== '' ? 'a' : code,
    value: unescaped(value.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '')),
  }));
  if (subfields.some(({ code, value }) => code.trim() === '' && value !== '')) return MESSAGES.noCode;
  const blanked = indicators.replace(/[#_\\]/g, ' ');
  return { tag, ind1: blanked.charAt(0), ind2: blanked.charAt(1), subfields };
}

/** The field in NFC and without its empty subfields, unless nothing is left of it. */
function withContent(field: DraftField): Field[] {
  const clean = (value: string): string => value.replaceAll('\t', ' ').normalize('NFC');
  if (!field.subfields) return field.value === '' ? [] : [{ tag: field.tag, value: clean(field.value) }];
  const subfields = field.subfields
    .filter(({ value }) => value !== '')
    .map(({ code, value }) => ({ code: code || 'a', value: clean(value) }));
  return subfields.length === 0 ? [] : [{ ...field, subfields }];
}

function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}

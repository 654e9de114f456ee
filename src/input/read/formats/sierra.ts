import {
  Damage,
  type Draft,
  type DraftField,
  type DraftSubfield,
  isControlTag,
  splitSubfields,
  type Warn,
} from '../draft.js';
import { typedControlField } from '../mend/fixed-length.js';
import { FIXED_LINE, LEADER_LINE, type LineSyntax, lineReader } from './line-records.js';
import { missingLineBreak } from './lines.js';
import type { CreateReader } from './reader.js';
import { fixedFields, holdsVisibility, isFixedLine } from './sierra-fixed.js';
import { type FieldLine, fieldLine, isLeader, isWrapped, leaderOf } from './sierra-lines.js';

/** The first delimiter of a field shows which one it uses. */
const DELIMITER = /^(?:\||\$(?=[a-z]))|[‡ǂ](?=[a-z\d])/;
/** The start of a hidden note or a local field, where no field starts. */
const RUN_ON = /(?:667|(?<![\d/=-])9\d\d)(?: ?##| {4}\S| {2,4}\|a)/;
/** A subfield, blank indicators, or most of a tag. */
const DAMAGED_FIELD = /\S\|[a-z]\S| \|a\S|[^#]##(?!#)|^.?\d\d {4}\S/;

const syntax: LineSyntax = {
  role(bytes) {
    // Text copied from a web page has no-break spaces.
    const line = bytes.replace(/\xc2?\xa0/g, ' ');
    if (isLeader(line)) return LEADER_LINE;
    return fieldLine(line)?.tag ?? (isFixed(line) ? FIXED_LINE : undefined);
  },
  isDamagedField: (line) => DAMAGED_FIELD.test(line),
  parse,
};

function isFixed(line: string): boolean {
  return isFixedLine(line) && !DAMAGED_FIELD.test(line);
}

function parse(lines: string[], warn: Warn): Draft {
  let leader: string | undefined;
  const fields: FieldLine[] = [];
  /** Fixed fields, and any text above the first field, which may be a fixed field's label or value. */
  const outsideMarc: string[] = [];
  /** The field that an indented line would continue. */
  let openField: FieldLine | undefined;
  for (const line of lines.map((each) => each.replaceAll('\xa0', ' ').trimEnd())) {
    const field = isLeader(line) ? undefined : fieldLine(line);
    if (field) {
      fields.push(field);
    } else if (isLeader(line)) {
      leader = leaderOf(line);
    } else if (isFixed(line)) {
      outsideMarc.push(line);
    } else if (openField && isWrapped(line, openField)) {
      if (openField.text !== '') openField.text += ' ';
      openField.text += line.trimStart();
      continue;
    } else if (fields.length === 0 && !DAMAGED_FIELD.test(line) && !/^\s*\d/.test(line)) {
      outsideMarc.push(line);
    } else {
      const which = openField ? `a line after its ${openField.tag}` : 'a line';
      throw new Damage(`${which} is neither a field nor the indented rest of one`);
    }
    openField = field;
  }
  if (fields.length === 0) return { leader, fields: [] };
  return { leader, fields: [...fields.map(parseSierraField), ...fixedFields(outsideMarc, warn)] };
}

export function parseSierraField({ tag, ind1, ind2, text: given }: FieldLine): DraftField {
  const isNoteOrLocal = tag === '667' || tag.startsWith('9');
  if (holdsVisibility(given) || (!isNoteOrLocal && RUN_ON.test(given))) throw missingLineBreak(tag);
  if (isControlTag(tag)) return typedControlField(tag, given, tag === '008' ? /#/g : /\t/g);
  const text = given.trim();
  const delimiter = DELIMITER.exec(text)?.[0] ?? '|';
  // Sierra does not show a field's first |a.
  const delimited = text.startsWith(delimiter) ? text : `${delimiter}a${text}`;
  const subfields: DraftSubfield[] = [];
  for (const { code, value } of splitSubfields(delimited, delimiter)) {
    const previous = subfields.at(-1);
    // A bar before a space is text, as in the title of a web page.
    if (previous && code === ' ') previous.value += ` ${delimiter} ${value.trim()}`;
    else subfields.push({ code, value: value.trim() });
  }
  return { tag, ind1, ind2, subfields };
}

/** Sierra's text display, as people copy it and as they type it. */
export const sierraTextReader: CreateReader = (collector, decoding) => lineReader(syntax, collector, decoding);

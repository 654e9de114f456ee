import { Damage, type Draft, type DraftField, isControlTag, splitSubfields } from '../draft.js';
import { typedControlField } from '../mend/fixed-length.js';
import { FIXED, LEADER, type LineSyntax, lineReader } from './line-records.js';
import type { CreateReader } from './reader.js';
import { fixedFields, holdsVisibility, isFixedLine } from './sierra-fixed.js';

const LEADER_LINE =
  /^\s{0,20}(?:_\s+)?(?:(?:MARC )?(?:leader|marker|LDR|000)\b[\s:#]*?\s)?\s*([\d#]{5}[a-z]{2}.{10,17}?)\s*$/i;
const LEADER_LABEL = /^ {0,3}(?:MARC (?:leader|marker)|LEADER|LDR)\b/i;
/** The tag, after the letter of Sierra's field group if that was copied too. */
const TAG = /^( {0,20})(?:[a-z]\t+|[a-z] +(?=\d{3} [\d# ]{2} ))?(\d{3}|[A-Z]{3}(?= [# ]{2} *\|))(.*)$/s;
const DELIMITED = /^[ \t]*(?:([\d#_\\])[ \t]?([\d#_\\])?)?[ \t]*(?=[|$‡ǂ]|\xe2\x80\xa1|\xc7\x82)/;
/** The first `|a` is implied. So that `100 years ago` is no field, the indicators must be in their columns or both typed. */
const IMPLIED = /^(?: ([\d#_ ])([\d#_ ]) |[ \t]+([\d#])(#)[ \t]*|[ \t]+(#)(\d)[ \t]+|\t([\d# ]?)\t([\d# ]?)\t)/;
/** The start of a hidden note or a local field, where no field starts. */
const BURIED = /(?:667|(?<![\d/=-])9\d\d)(?: ?##| {4}\S| {2,}\|a)/;

interface FieldLine {
  readonly tag: string;
  readonly ind1: string;
  readonly ind2: string;
  text: string;
}

/** Text copied from a web page has no-break spaces. */
function withPlainSpaces(line: string): string {
  return line.replace(/\xc2?\xa0/g, ' ');
}

function fieldLine(line: string): FieldLine | undefined {
  const [, indent = '', tag, rest = ''] = TAG.exec(line) ?? [];
  if (tag === undefined) return undefined;
  if (isControlTag(tag)) {
    if (!/^(?:\s|##|$)/.test(rest) || (indent.length > 3 && !/^ +(?:## +)?\S{3}/.test(rest))) return undefined;
    return { tag, ind1: '', ind2: '', text: rest.replace(/^\s*(?:##\s+)?/, '') };
  }
  const start = DELIMITED.exec(rest) ?? IMPLIED.exec(rest) ?? /^\s*(?:([\d#])([\d#]))?$/.exec(rest);
  // A wrapped line may start with a page number.
  if (!start || (indent.length > 3 && !/#|\|a/.test(rest.slice(0, start[0].length + 2)))) return undefined;
  const [first, second] = start.slice(1).filter((each) => each !== undefined);
  const alone = second === undefined && /^ {2}\d /.test(rest) && rest.length > 4 && rest[4] !== ' ';
  const [ind1, ind2] = (alone ? [' ', first] : [first, second]).map((each) => (each && /\d/.test(each) ? each : ' '));
  return { tag, ind1: ind1 ?? ' ', ind2: ind2 ?? ' ', text: rest.slice(start[0].length) };
}

const syntax: LineSyntax = {
  role(bytes) {
    const line = withPlainSpaces(bytes);
    if (isLeader(line)) return LEADER;
    return fieldLine(line)?.tag ?? (isFixedLine(line) ? FIXED : undefined);
  },
  isRemnant: (line) => /\S\|[a-z]\S| \|a\S|##(?!#)(?<!^#+)|^.?\d\d {4}\S/.test(line),
  parse(lines, warn) {
    let leader: string | undefined;
    const fields: FieldLine[] = [];
    const outside: string[] = [];
    let open: FieldLine | undefined;
    for (const given of lines) {
      const line = given.replace(/^.{0,12}/, (start) => start.replaceAll('\xa0', ' '));
      const field = isLeader(line) ? undefined : fieldLine(line);
      if (field) fields.push(field);
      else if (isLeader(line)) leader = leaderOf(line);
      else if (isFixedLine(withPlainSpaces(line))) outside.push(line);
      else if (open && isWrapped(line, open)) {
        open.text = `${open.text.trimEnd()} ${line.trimStart()}`;
        continue;
      } else if (fields.length === 0 && !syntax.isRemnant(line) && !/^\s*\d/.test(line)) outside.push(line);
      else
        throw new Damage(
          `a line ${open ? `after its ${open.tag} ` : ''}is neither a field nor the indented rest of one`,
        );
      open = field;
    }
    const draft: Draft = { leader, fields: fields.map(parseField) };
    if (fields.length > 0) draft.fields.push(...fixedFields(outside, warn));
    return draft;
  },
};

function isLeader(line: string): boolean {
  return line.length < 80 && (LEADER_LABEL.test(line) || (LEADER_LINE.test(line) && /45..\s*$/.test(line)));
}

function leaderOf(line: string): string | undefined {
  const text = LEADER_LINE.exec(line)?.[1] ?? line.replace(LEADER_LABEL, '').trim();
  if (text.length > 24) throw new Damage('its leader runs into the next field');
  return text.replaceAll('#', ' ');
}

/** Anything that could be a field with a mangled tag is not taken for the rest of the field above it. */
function isWrapped(line: string, open: FieldLine): boolean {
  if (!/^[ \t]/.test(line) || isControlTag(open.tag)) return false;
  if (
    /^\s+\S{0,4}\s*(?:[\d#]#|#\d)|^ {1,3}\S{0,4}\d(?:\s|\|)|^\s+(?:667|9\d\d)(?:\s{2}|\s*[|$]a)|^\s+\S{1,4}\s{4}\S/.test(
      line,
    )
  )
    return false;
  // Only the fields of codes and attributes repeat their $a.
  return !/^\s+(?:\S{1,4}\s+)?\|a/.test(line) || /^[039]/.test(open.tag) || !/\|a|^[^|]/.test(open.text);
}

function parseField({ tag, ind1, ind2, text }: FieldLine): DraftField {
  if (holdsVisibility(text) || (!/^(?:667|9)/.test(tag) && BURIED.test(text))) {
    throw new Damage(`its ${tag} runs into the next field: a line break is missing`);
  }
  if (isControlTag(tag)) return typedControlField(tag, text.trimEnd(), tag === '008' ? /[#\xa0]/g : /\xa0/g);
  const delimiter = /^[|$]|[‡ǂ]/.exec(text)?.[0] ?? '|';
  const subfields = splitSubfields(text.trim(), delimiter).map(({ code, value }, index) => ({
    code: index === 0 && !text.trim().startsWith(delimiter) ? 'a' : code,
    value: value.trim(),
  }));
  // A bar before a space is text, as in the title of a web page.
  for (let index = subfields.length - 1; index > 0; index--) {
    const [previous, subfield] = [subfields[index - 1], subfields[index]];
    if (previous && subfield?.code === ' ') previous.value += ` ${delimiter} ${subfields.splice(index, 1)[0]?.value}`;
  }
  return { tag, ind1, ind2, subfields };
}

/** Sierra's text display, as people copy it and as they type it. */
export const createReader: CreateReader = (intake, decoding) => lineReader(syntax, intake, decoding);

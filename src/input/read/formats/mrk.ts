import { Damage, type Draft, type DraftField, isControlTag, storedField } from '../draft.js';
import { typedControlField } from '../mend/fixed-length.js';
import { LEADER_LINE, type LineSyntax, lineReader } from './line-records.js';
import { missingLineBreak } from './lines.js';
import { resolveMnemonics } from './mrk-mnemonics.js';
import type { CreateReader } from './reader.js';

const FIELD = /^[ \t]{0,20}=([0-9A-Za-z]{3})(?:[ \xa0]{1,2}|\xc2\xa0|\t|$)/;
/** A field whose line break was lost. */
const RUN_ON = /=(?:\d{3} {2}[^$]{2}\$|00\d {2}|LDR {2})/;
/** A leader whose `=LDR` is damaged. It still shows where a record starts. */
const DAMAGED_LEADER = /^.{0,2}LDR|^[^$]{0,7}\d{5}[a-z]z/;
/** A subfield, or most of a tag. */
const DAMAGED_FIELD = /\$[a-z]\S|^.?=\w|^.?00\d {2}/;

const syntax: Omit<LineSyntax, 'parse'> = {
  role(line) {
    const tag = FIELD.exec(line)?.[1];
    if (tag === undefined) return DAMAGED_LEADER.test(line) ? LEADER_LINE : undefined;
    return tag === '000' ? LEADER_LINE : tag;
  },
  isDamagedField: (line) => DAMAGED_FIELD.test(line),
};

function parseLines(lines: readonly string[], verbatim: boolean): Draft {
  const draft: Draft = { leader: undefined, fields: [] };
  for (const line of lines) {
    const [start, tag] = FIELD.exec(line) ?? [];
    if (!start || !tag) throw new Damage('one of its lines does not start with = and a tag');
    const text = line.slice(start.length);
    if (RUN_ON.test(text)) throw missingLineBreak(tag);
    if (tag === LEADER_LINE || tag === '000') draft.leader = text.replaceAll('\\', ' ').slice(0, 24);
    else draft.fields.push(parseMrkField(tag, text, verbatim));
  }
  return draft;
}

export function parseMrkField(tag: string, text: string, verbatim: boolean): DraftField {
  const field = isControlTag(tag) ? { tag, value: text } : storedField(tag, text, '$');
  if (!field.subfields) {
    const value = verbatim ? text.replaceAll('\\', ' ') : typedControlField(tag, text, /\\/g).value;
    return { tag, value: resolveMnemonics(value) };
  }
  if (field.ind1 === '\\') field.ind1 = ' ';
  if (field.ind2 === '\\') field.ind2 = ' ';
  for (const subfield of field.subfields) {
    if (subfield.code !== '{' && !subfield.value.includes('{')) continue;
    // The code too may be a sign that needs a mnemonic.
    const resolved = resolveMnemonics(subfield.code + subfield.value);
    subfield.code = resolved.slice(0, subfield.code.length);
    subfield.value = resolved.slice(subfield.code.length);
  }
  return field;
}

/** MARCMaker text, as MarcEdit and pymarc write it. */
export const mrkReader: CreateReader = (collector, decoding) =>
  lineReader({ ...syntax, parse: (lines) => parseLines(lines, collector.verbatim) }, collector, decoding);

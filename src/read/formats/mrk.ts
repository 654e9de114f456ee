import { Damage, type Draft, isControlTag, storedField, type Warn } from '../draft.js';
import { FIXED_DATA_LENGTH } from '../mend/fixed-length.js';
import { LEADER, type LineSyntax, lineReader } from './line-records.js';
import type { CreateReader } from './reader.js';

const FIELD = /^[ \t]{0,20}=([0-9A-Za-z]{3})(?: {1,2}|\t|$)/;
const MNEMONICS: Readonly<Record<string, string>> = { dollar: '$', bsol: '\\', lcub: '{', rcub: '}' };

const syntax: LineSyntax = {
  role(line) {
    const tag = FIELD.exec(line)?.[1];
    return tag === '000' ? LEADER : tag;
  },
  isRemnant: (line) => /\$[a-z]|^=\w/.test(line),
  parse(lines, warn) {
    const draft: Draft = { leader: undefined, fields: [] };
    for (const line of lines) {
      const start = FIELD.exec(line);
      if (!start) throw new Damage('one of its lines does not start with = and a tag');
      addField(draft, start[1] ?? '', line.slice(start[0].length), warn);
    }
    return draft;
  },
};

function addField(draft: Draft, tag: string, text: string, _warn: Warn): void {
  if (tag === LEADER || tag === '000') draft.leader = text.replaceAll('\\', ' ');
  else if (isControlTag(tag)) {
    draft.fields.push({
      tag,
      value: resolve(text.replaceAll('\\', ' ')).padEnd(tag === '008' ? FIXED_DATA_LENGTH : 0),
    });
  } else {
    const field = storedField(
      tag,
      text.replace(/^[^$]{1,2}/, (start) => start.replaceAll('\\', ' ')),
      '$',
    );
    for (const subfield of field.subfields ?? []) subfield.value = resolve(subfield.value);
    draft.fields.push(field);
  }
}

function resolve(text: string): string {
  return text.includes('{') ? text.replace(/\{([a-z]+)\}/g, (all, name: string) => MNEMONICS[name] ?? all) : text;
}

/** MARCMaker text, as MarcEdit and pymarc write it. */
export const createReader: CreateReader = (intake, decoding) => lineReader(syntax, intake, decoding);

import { z } from 'zod';
import { packageFile } from '../../package-files.js';
import { readYaml } from '../../settings/yaml-file.js';
import { Damage, type DraftField, systemField, VISIBILITY, type Warn } from '../draft.js';

const NAMES = ['register', 'status', 'visibility'] as const;
const patterns = z.array(z.string());
const labels = readYaml(
  packageFile('mappings/reading/sierra.yaml'),
  z.strictObject({ prefix: z.string(), register: patterns, status: patterns, visibility: patterns }),
);

const PREFIX = `(?:(?:${labels.prefix}) ?)`;
const LABEL = `(?:${NAMES.map((name) => `(?<${name}>${labels[name].join('|')})`).join('|')})(?![a-z\\d])\\.?`;
const STARTS = new RegExp(`^ {0,20}(?:${PREFIX}?${LABEL}|${PREFIX}[^ ]*[ :]*\\S? *$)`, 'i');
const PAIRS = new RegExp(`${LABEL}[ :=]*(?<value>[^ ](?![^ ]))?`, 'gi');
const MARK = new RegExp(
  `${PREFIX}(?:${labels.visibility.join('|')})\\.?[ :=]+\\S(?: |$)|(?:${labels.visibility.join('|')})\\.?[ :=]+[nd] *$`,
);
/** Any label before one of the codes that hide a record. */
const UNKNOWN_MARK = /^ {0,3}[^\d\s|][^|]{1,30}[ :.=\t][nd] *$/i;

export function isFixedLine(line: string): boolean {
  return STARTS.test(line.replaceAll('\t', ' ')) || UNKNOWN_MARK.test(line);
}

/** Whether a field's text has swallowed the line that hides its record. */
export function holdsVisibility(text: string): boolean {
  return MARK.test(text);
}

/** The fixed fields among the lines that stand outside MARC. A label and its value may be on lines of their own. */
export function fixedFields(lines: readonly string[], warn: Warn): DraftField[] {
  const text = lines.join(' ').replace(/\s+/g, ' ');
  const codes: Partial<Record<(typeof NAMES)[number], string>> = {};
  for (const { groups = {} } of text.matchAll(PAIRS)) {
    const name = NAMES.find((each) => groups[each] !== undefined) ?? 'visibility';
    const value = groups.value?.toLowerCase().replace(/[\u2010-\u2015\u2212]/, VISIBILITY.shown);
    if (name === 'visibility' && value === undefined)
      throw new Damage('the code that says whether it is hidden is missing');
    if (name !== 'visibility' || (codes.visibility ?? VISIBILITY.shown) === VISIBILITY.shown) codes[name] = value;
  }
  const unknown = lines.filter((line) => line.replace(/\s+/g, ' ').search(PAIRS) < 0);
  const mark = unknown.map((line) => (UNKNOWN_MARK.test(line) ? line.trim().slice(-1) : '')).find(Boolean);
  if (mark && codes.visibility === undefined) {
    warn('a fixed field with an unknown label has the code n or d; the record is taken as hidden');
    codes.visibility = VISIBILITY.hidden;
  }
  return Object.values(codes).some(Boolean) ? [systemField(codes)] : [];
}

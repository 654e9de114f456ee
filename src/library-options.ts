// What the library's functions accept. TypeScript checks this for typed callers; these schemas check it for the rest,
// so that a slip gets a `UserError` that names the option. Keys that are not listed here are ignored.
import * as z from 'zod';
import { ACCOUNT_ROLES } from './dataset/accounts.js';
import { MARC_FORMATS } from './formats/marc/writers/index.js';
import { RDF_FORMATS } from './formats/rdf/writers/index.js';
import { CLUES } from './matching/match/clues.js';
import { LINK_FORMATS } from './matching/reconcile/outputs/formats.js';
import { ENTITY_KINDS } from './model/kinds.js';
import { UserError } from './platform/errors.js';
import { OUTSIDE_SOURCE_NAMES } from './publish/dumps/outside-links.js';
import { ENTITY_TABLE_NAMES } from './publish/dumps/tables.js';
import { EXPORT_FORMATS } from './publish/export/export.js';
import { REPORT_FORMATS, REPORT_LANGUAGES } from './quality/report/formats.js';
import { RESULT_FORMATS } from './query/sparql/results/formats.js';

function rule(holds: (value: unknown) => boolean, expected: string): z.ZodType {
  return z.custom(holds, `must be ${expected}`);
}

/** A number may come as digits, as it does from an environment variable. */
function numberRule(holds: (value: number) => boolean, expected: string): z.ZodType {
  const isNumeric = (value: unknown): boolean =>
    typeof value === 'number' || (typeof value === 'string' && value.trim() !== '');
  return rule((value) => isNumeric(value) && holds(Number(value)), expected);
}

function oneOf(choices: readonly string[]): z.ZodType {
  return rule((value) => choices.includes(value as string), `one of ${choices.join(', ')}`);
}

function objectOf(required: z.ZodRawShape, optional: Readonly<Record<string, z.ZodType>> = {}): z.ZodType {
  const mayBeAbsent = Object.entries(optional).map(([key, schema]) => [key, schema.nullish()]);
  return z.object({ ...required, ...Object.fromEntries(mayBeAbsent) }, 'must be an object');
}

export const text = rule((value) => typeof value === 'string', 'a string');
export const name = rule((value) => typeof value === 'string' && value.trim() !== '', 'a string that is not empty');
export const paths = z.array(name, 'must be an array of paths');
const texts = z.array(text, 'must be an array of strings');
const textOrTexts = rule(
  (value) => [value].flat().every((each) => typeof each === 'string'),
  'a string or an array of strings',
);
// The text "false" would count as true, which for `includePrivate` or `force` is too dangerous to let pass.
const flag = rule((value) => typeof value === 'boolean' || value === 0 || value === 1, 'true or false');
const callback = rule((value) => typeof value === 'function', 'a function');
const count = numberRule((value) => Number.isInteger(value) && value >= 0, 'a whole number');
const publishEdits = rule(
  (value) => typeof value === 'boolean' || value === 'hidden' || (Number.isInteger(value) && (value as number) >= 0),
  'true, false, "hidden" or the number of a revision',
);
const positive = numberRule((value) => value > 0, 'a number above 0');
const year = rule((value) => Number.isInteger(value) && Math.abs(value as number) <= 9999, 'a year, as a number');
const pageNumber = rule((value) => Number.isInteger(value) && (value as number) >= 0, 'a whole number');
const language = oneOf(REPORT_LANGUAGES);

// Ignoring one of these, as other unknown keys are, would publish what the caller meant to withhold.
const pipelineOnly = z.custom(() => false, 'is not an option: it belongs in a pipeline file');

const runKeys = {
  privacy: pipelineOnly,
  sierra: pipelineOnly,
  profile: text,
  base: text,
  inputFormat: text,
  encoding: text,
  summary: text,
  rejected: name,
  threads: count,
  onMessage: callback,
  onProgress: callback,
};
const readKeys = { format: text, encoding: text, onWarning: callback };

export const convertOptions = objectOf(
  { inputs: paths, write: callback },
  { ...runKeys, format: oneOf(Object.keys(RDF_FORMATS)) },
);

export const convertRecordsOptions = objectOf({}, { ...runKeys, pipeline: name });

export const records = rule(
  (value) => typeof value === 'string' || Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value),
  'MARC as a string or as bytes, or a list of records',
);

export const validateOptions = objectOf(
  { inputs: paths, write: callback },
  { ...runKeys, format: oneOf(Object.keys(REPORT_FORMATS)), language },
);

export const buildOptions = objectOf(
  { inputs: paths },
  { ...runKeys, out: name, full: flag, force: flag, disclose: texts, publishEdits, language },
);

export const rollbackOptions = objectOf({}, { to: count, force: flag });

export const verifyOptions = objectOf({}, { repair: flag, force: flag, onMessage: callback, onProgress: callback });

export const backupOptions = objectOf({ out: name });

export const exportOptions = objectOf(
  { format: oneOf(EXPORT_FORMATS) },
  {
    since: text,
    includePrivate: flag,
    source: oneOf(OUTSIDE_SOURCE_NAMES),
    table: oneOf(ENTITY_TABLE_NAMES),
    onOmitted: callback,
    onProgress: callback,
  },
);

export const answerFormat = oneOf(Object.keys({ ...RESULT_FORMATS, ...RDF_FORMATS })).nullish();

export const queryOptions = objectOf({}, { allowServices: texts, onRelease: callback });

export const searchOptions = objectOf(
  {},
  {
    kind: oneOf(ENTITY_KINDS),
    bornFrom: year,
    bornTo: year,
    diedFrom: year,
    diedTo: year,
    profession: textOrTexts,
    place: textOrTexts,
    birthPlace: textOrTexts,
    deathPlace: textOrTexts,
    country: textOrTexts,
    century: rule(Number.isInteger, 'a century, as a number'),
    gender: textOrTexts,
    affiliation: textOrTexts,
    link: textOrTexts,
    refersTo: text,
    relation: textOrTexts,
    offset: pageNumber,
    limit: pageNumber,
  },
);

export const readOptions = objectOf({}, { ...readKeys, verbatim: flag });

export const mergeOptions = objectOf(
  {},
  { ...readKeys, rule: name, agency: text, onRejected: callback, onProgress: callback },
);

export const upgradeOptions = objectOf(
  {},
  {
    privacy: pipelineOnly,
    sierra: pipelineOnly,
    profile: text,
    inputFormat: text,
    encoding: text,
    language,
    onRejected: callback,
    onMessage: callback,
    onProgress: callback,
  },
);

export const tableOptions = objectOf({ columns: texts }, { encoding: text, sheet: text, onWarning: callback });

export const table = rule((value) => typeof Object(value).column === 'function', 'a table that readTable gave');

export const matchOptions = objectOf(
  { column: text },
  {
    ...Object.fromEntries(CLUES.map((clue) => [clue, text])),
    forename: text,
    kind: oneOf(ENTITY_KINDS),
    onRow: callback,
    onWarning: callback,
  },
);

export const duplicatesOptions = objectOf({}, { onProgress: callback });

export const linkHeadingsOptions = objectOf(
  {},
  {
    format: oneOf(Object.keys(MARC_FORMATS)),
    inputFormat: text,
    encoding: text,
    update: flag,
    onHeading: callback,
    onRecord: callback,
    onRejected: callback,
    onWarning: callback,
  },
);

export const reconcileOptions = objectOf(
  {},
  {
    against: text,
    decisions: text,
    only: texts,
    limit: numberRule((value) => value >= 0, 'a number of entities'),
    column: text,
    encoding: text,
    contact: text,
    refresh: flag,
    undated: flag,
    pause: numberRule((value) => value >= 0, 'a number of seconds'),
    wikidataQuery: text,
    wikidataApi: text,
    viaf: text,
    onWarning: callback,
    onProgress: callback,
  },
);

export const linkFormat = oneOf(LINK_FORMATS);
export const linkOptions = objectOf({}, { includePrivate: flag, onWarning: callback });

export const pushOptions = objectOf(
  { to: name },
  { store: objectOf({}), env: objectOf({}), full: flag, onProgress: callback, onWarning: callback },
);

const port = numberRule((value) => Number.isInteger(value) && value >= 0 && value <= 65_535, 'a port from 0 to 65535');

export const workbenchOptions = objectOf(
  {},
  { port, host: name, url: name, wikidataQuery: name, wikidataApi: name, onMessage: callback },
);

export const newUser = objectOf({ name, agency: name, password: text }, { role: oneOf(ACCOUNT_ROLES) });
export const userChanges = objectOf({}, { agency: name, role: oneOf(ACCOUNT_ROLES), password: text });

export const serveOptions = objectOf(
  {},
  {
    port,
    host: name,
    limits: objectOf({}, { seconds: positive, megabytes: positive, processes: positive, queue: count }),
    allowServices: texts,
    upstream: objectOf({ graphs: callback }),
    onMessage: callback,
  },
);

/** Throws a `UserError` for the first argument that breaks its schema. Each is given by its name in the manual. */
export function checkArguments(
  functionName: string,
  given: Readonly<Record<string, readonly [schema: z.ZodType, value: unknown]>>,
): void {
  for (const [argument, [schema, value]] of Object.entries(given)) {
    const issue = schema.safeParse(value).error?.issues[0];
    if (!issue) continue;
    const place = [argument, ...issue.path].join('.');
    throw new UserError(`${functionName}: ${place} ${issue.message}.`);
  }
}

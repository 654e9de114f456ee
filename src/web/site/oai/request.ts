// Checks the arguments of a request against sections 3.3 and 4 of OAI-PMH 2.0.
import { OaiProtocolError } from './protocol-error.js';

type ArgumentName = 'identifier' | 'metadataPrefix' | 'from' | 'until' | 'set' | 'resumptionToken';

interface VerbArguments {
  readonly required: readonly ArgumentName[];
  readonly optional: readonly ArgumentName[];
}

const LIST_ARGUMENTS: VerbArguments = {
  required: ['metadataPrefix'],
  optional: ['from', 'until', 'set', 'resumptionToken'],
};

const VERBS = {
  Identify: { required: [], optional: [] },
  ListMetadataFormats: { required: [], optional: ['identifier'] },
  ListSets: { required: [], optional: ['resumptionToken'] },
  GetRecord: { required: ['identifier', 'metadataPrefix'], optional: [] },
  ListIdentifiers: LIST_ARGUMENTS,
  ListRecords: LIST_ARGUMENTS,
} satisfies Record<string, VerbArguments>;

export type OaiVerb = keyof typeof VERBS;

export type OaiRequest = { readonly verb: OaiVerb } & Readonly<Partial<Record<ArgumentName, string>>>;

const DAY_OR_SECOND = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?$/;

/** What the protocol's schema allows. An answer repeats the arguments, and must stay valid. */
const SYNTAX: Readonly<Record<ArgumentName, RegExp>> = {
  identifier: /^(?:[\w.!~*'();/?:@&=+$,-]|%[\dA-Fa-f]{2})+$/,
  metadataPrefix: /^[\w.!~*'()-]+$/,
  set: /^[\w.!~*'()-]+(:[\w.!~*'()-]+)*$/,
  from: DAY_OR_SECOND,
  until: DAY_OR_SECOND,
  resumptionToken: /^.+$/s,
};

export function readOaiRequest(parameters: URLSearchParams): OaiRequest {
  const [verb = '', ...moreVerbs] = parameters.getAll('verb');
  if (!isVerb(verb) || moreVerbs.length > 0) {
    throw new OaiProtocolError('badVerb', `Give one verb: ${Object.keys(VERBS).join(', ')}.`);
  }
  const { required, optional }: VerbArguments = VERBS[verb];
  const allowed = [...required, ...optional];
  const given: Partial<Record<ArgumentName, string>> = {};
  for (const [key, value] of parameters) {
    if (key === 'verb') continue;
    const name = allowed.find((each) => each === key);
    if (!name) refuse(`${verb} takes ${allowed.join(', ') || 'no arguments'}, and not "${key}".`);
    if (name in given) refuse(`"${name}" is given twice.`);
    if (name === 'from' || name === 'until') checkDate(name, value);
    if (!SYNTAX[name].test(value)) refuse(`The value of "${name}" is empty, or has characters that it may not have.`);
    given[name] = value;
  }

  if (given.resumptionToken === undefined) {
    const missing = required.find((name) => given[name] === undefined);
    if (missing) refuse(`${verb} needs "${missing}".`);
  } else if (Object.keys(given).length > 1) {
    refuse('"resumptionToken" must be the only argument beside the verb.');
  }
  if (given.from && given.until) {
    if (given.from.length !== given.until.length) refuse('"from" and "until" must both be days, or both be times.');
    if (given.from > given.until) refuse('"from" is later than "until".');
  }
  return { verb, ...given };
}

function isVerb(text: string): text is OaiVerb {
  return Object.hasOwn(VERBS, text);
}

function checkDate(name: string, text: string): void {
  const time = DAY_OR_SECOND.test(text) ? Date.parse(text) : Number.NaN;
  // JavaScript reads 30 February as a day in March, so the date is written back and compared.
  const isReal = !Number.isNaN(time) && new Date(time).toISOString().startsWith(text.replace('Z', ''));
  if (!isReal) refuse(`Write "${name}" as a day, 2026-01-31, or as a time in UTC, 2026-01-31T14:30:00Z.`);
}

function refuse(message: string): never {
  throw new OaiProtocolError('badArgument', message);
}

import type { MappingFunction } from '../reading.js';
import { country, language, resource } from './codes.js';
import { activity, beginning, codedDate, codedPeriod, day, end, writtenDate, writtenPeriod } from './dates.js';
import { address, identifier, recordNumber } from './identifiers.js';
import { heading, preferred, qualifier, variant } from './names.js';
import { creator, reference } from './references.js';
import { citation, list, note, part, term, text } from './text.js';

/** What a rule can name under `as`. */
export const FUNCTIONS = {
  text,
  term,
  part,
  note,
  citation,
  list,
  heading,
  'preferred-name': preferred,
  variant,
  qualifier,
  reference,
  creator,
  date: codedDate,
  period: codedPeriod,
  beginning,
  end,
  activity,
  'written-date': writtenDate,
  'written-period': writtenPeriod,
  day,
  identifier,
  'record-number': recordNumber,
  address,
  language,
  country,
  resource,
} satisfies Record<string, MappingFunction>;

export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as (keyof typeof FUNCTIONS)[];

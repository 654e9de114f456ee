// Most records need no mending, and their packed form is nearly their text in ISO 2709. Packing that text directly takes
// a fraction of the time of parsing, mending and packing. A record that `mend/` might change or warn of is left to it.
import { packedFieldStart } from '../../../formats/marc/packed.js';
import { NUMERIC_TAGS } from '../../../formats/marc/tags.js';
import { isControlTag, type Warn } from '../draft.js';
import { mendLeader } from '../mend/fixed-length.js';
import { needsNoCleaning } from '../mend/text.js';
import { digitsAt, ENTRY_SIZE, LEADER_LENGTH, statedBase } from './iso2709-layout.js';

const FIELD_STARTS = NUMERIC_TAGS.map((tag) => packedFieldStart(tag, isControlTag(tag)));

// The patterns of a packed record's parts.
const SOME_TEXT = ' *[^\\s\\x1e\\x1f][^\\x1e\\x1f]*';
const CONTROL_FIELD = `00[1-79]\\x1d${SOME_TEXT}`;
const FIXED_DATA = '008\\x1d[a-z\\d][a-z\\d |]{39}';
/** A 2XX is the sign of a record of another type. */
const DATA_FIELD = `(?!00|2)\\d{3}[ \\d]{2}(?:\\x1f[a-z\\d]${SOME_TEXT})+`;
const FLAWLESS_AUTHORITY = new RegExp(`^.{6}z.{17}(?:\\x1e(?:${DATA_FIELD}|${CONTROL_FIELD}|${FIXED_DATA}))+$`);

/** A record with an exact directory, packed, if it is a flawless authority record when it is read as UTF-8. */
export function packFlawless(bytes: Buffer): string | undefined {
  const base = statedBase(bytes);
  const text = bytes.toString('utf8', base, bytes.length - 1);
  if (!needsNoCleaning(text)) return undefined;

  let hasFlaw = false;
  const noteFlaw: Warn = () => {
    hasFlaw = true;
  };
  let packed = mendLeader(bytes.toString('latin1', 0, LEADER_LENGTH), noteFlaw);
  let start = 0;
  for (let entry = LEADER_LENGTH; entry < base - 1; entry += ENTRY_SIZE) {
    const tagNumber = digitsAt(bytes, entry, 3);
    if (tagNumber < 0) return undefined;
    const end = text.indexOf('\x1e', start);
    packed += FIELD_STARTS[tagNumber] + text.slice(start, end);
    start = end + 1;
  }
  const hasStrayTerminator = start !== text.length;
  return !hasFlaw && !hasStrayTerminator && FLAWLESS_AUTHORITY.test(packed) ? packed : undefined;
}

import { formatNumber } from '../platform/counts.js';
import { say } from './terminal.js';

/** How many lines of a list are shown when it has no file. */
const SHOWN = 50;

/** Shows the start of a list, and names the flag that writes all of it to a file. */
export function showFirstEntries<Entry>(entries: Iterable<Entry>, line: (entry: Entry) => string, flag: string): void {
  let lines = 0;
  for (const entry of entries) {
    lines++;
    if (lines <= SHOWN) say(line(entry));
  }
  if (lines > SHOWN) say(`…and ${formatNumber(lines - SHOWN)} more. ${flag} FILE lists them all.`);
}

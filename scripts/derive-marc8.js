// Derives mappings/reading/marc8.json from the Library of Congress's MARC-8 code tables (public domain).
// Usage: node scripts/derive-marc8.js codetables.xml
import { readFileSync, writeFileSync } from 'node:fs';

const sets = {};
const xml = readFileSync(process.argv[2], 'utf8');
for (const [, final, body] of xml.matchAll(/<characterSet [^>]*ISOcode="(\w+)">([\s\S]*?)<\/characterSet>/g)) {
  const spacing = [];
  const combining = [];
  for (const [, code] of body.matchAll(/<code>([\s\S]*?)<\/code>/g)) {
    const element = (name) => new RegExp(`<${name}>\\s*(\\w+)\\s*<`).exec(code)?.[1];
    const combines = element('isCombining') === 'true';
    // A ligature's two halves stay two, as they do in the Library's own Unicode records.
    const unicode = (combines && element('alt')) || element('ucs');
    // Without its high bit, a code serves whether the set is G0 or G1.
    const key = Number.parseInt(element('marc'), 16) & 0x7f7f7f;
    if (key > 0x20) (combines ? combining : spacing).push(`${key.toString(16)}:${unicode.toLowerCase()}`);
  }
  sets[String.fromCharCode(Number.parseInt(final, 16))] = {
    spacing: spacing.join(' '),
    combining: combining.join(' '),
  };
}
const source = 'Library of Congress, MARC-8 code tables (public domain). Derived by scripts/derive-marc8.js.';
writeFileSync(
  new URL('../mappings/reading/marc8.json', import.meta.url),
  `${JSON.stringify({ source, sets }, null, 1)}\n`,
);

// Derives mappings/codes/ from the Library of Congress's language lists and from Debian's iso-codes package.
// Usage: node scripts/code-lists.js REFERENCE_FOLDER [ISO_CODES_FOLDER]
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';

const [reference, isoCodes = '/usr/share/iso-codes/json'] = process.argv.slice(2);

/** Calls `visit` with the names of the open elements, the text of the innermost and the attributes of its parent. */
function readXml(file, visit) {
  const parser = new SaxesParser();
  const open = [];
  parser.on('opentag', (tag) => open.push(tag));
  parser.on('closetag', () => open.pop());
  parser.on('text', (text) => visit(open.map(({ name }) => name).join('/'), text, open.at(-2)?.attributes));
  parser.write(readFileSync(join(reference, file), 'utf8')).close();
}

function write(name, source, codes) {
  const text = JSON.stringify({ source, codes }).replace(/(},|"codes":.)/g, '$1\n');
  writeFileSync(new URL(`../mappings/codes/${name}.json`, import.meta.url), `${text}\n`);
}

const tags = {};
readXml('marc/languageCrosswalk.xml', (path, code, language) => {
  if (path.endsWith('/iso6392') && !['mul', 'und', 'zxx', 'mis'].includes(code)) tags[code] = language.xmllang;
});
const languages = {};
let name;
readXml('marc/languages.xml', (path, text) => {
  if (path.endsWith('languages/language/name')) name = text;
  if (path.endsWith('languages/language/code')) languages[text] = { tag: tags[text], name };
});
write('languages', 'MARC Code List for Languages, Library of Congress', languages);

const iso = (part) => JSON.parse(readFileSync(join(isoCodes, `iso_${part}.json`), 'utf8'))[part];
const countries = [...iso('3166-1'), ...iso('3166-3')].flatMap((each) => [each.alpha_2, each.alpha_3, each.alpha_4]);
write(
  'countries',
  'ISO 3166-1 and 3166-3, by way of the iso-codes project',
  [...new Set(countries)].filter(Boolean).sort(),
);

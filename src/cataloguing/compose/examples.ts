import type { ExampleResult } from '../../mapping/graph/examples.js';
import type { CompiledProfile } from '../../mapping/rules/compiled-profile.js';
import { composerFor } from './composer.js';
import type { Cataloguer, FormFacts, Template } from './form.js';
import type { IdentityEntry } from './identities.js';
import { orderIndicator, splitName } from './offers.js';
import { composeRules } from './rules.js';
import { fieldToText } from './text.js';

// Runs the examples of a profile's templates. An example gives facts as `key: value`, with a line for each row of a
// list and `|` between its columns. Its lines that start with `=>` are all the fields with their tags.
//
// A pattern's example has a line for each identity: `real`, `pseudonym` or `variant` (a real name without a record), and
// then `name | birth | death`. Each expected field has its record's surname before it.

export interface ComposeExample extends ExampleResult {
  readonly name: string;
}

const EXAMPLE_CATALOGUER: Cataloguer = { agency: 'XX', name: 'example', now: new Date('2026-01-15T12:00:00Z') };
const RESULT_MARK = '=> ';

export function composeExamples(profile: CompiledProfile): ComposeExample[] {
  const composer = composerFor(profile);
  const rules = composeRules(profile);
  const ofTemplates = composer.templates.flatMap((template) => {
    const example = rules.templates.find(({ id }) => id === template.id)?.example;
    if (example === undefined) return [];
    const { given, expected } = splitExample(example);
    const record = composer.compose(template.id, exampleFacts(given, template), EXAMPLE_CATALOGUER);
    return [{ name: `template ${template.id}`, ...compared(record.fields.map(fieldToText), expected) }];
  });
  const ofPatterns = Object.entries(rules.patterns ?? {}).flatMap(([pattern, { example }]) => {
    if (example === undefined) return [];
    const { given, expected } = splitExample(example);
    const { records } = composer.linkIdentities(
      { pattern, identities: given.map(exampleIdentity) },
      EXAMPLE_CATALOGUER,
    );
    const lines = records.flatMap(({ key, record }) => record.fields.map((field) => `${key}: ${fieldToText(field)}`));
    return [{ name: `pattern ${pattern}`, ...compared(lines, expected) }];
  });
  return [...ofTemplates, ...ofPatterns];
}

function exampleIdentity(line: string): IdentityEntry {
  const { key: role, value } = keyAndValue(line);
  const [name = '', birth = '', death = ''] = value.split('|').map((cell) => cell.trim());
  const { surname, forenames } = splitName(name, orderIndicator(name));
  return {
    key: surname || forenames,
    role: role === 'pseudonym' ? role : 'real',
    withoutRecord: role === 'variant',
    facts: { surname, forenames, birth, death },
  };
}

function splitExample(example: string): { given: string[]; expected: string[] } {
  const lines = example.split('\n').filter((line) => line.trim() !== '');
  return {
    given: lines.filter((line) => !line.startsWith(RESULT_MARK)),
    expected: lines.filter((line) => line.startsWith(RESULT_MARK)).map((line) => line.slice(RESULT_MARK.length)),
  };
}

function keyAndValue(line: string): { key: string; value: string } {
  const [key = '', ...rest] = line.split(':');
  return { key: key.trim(), value: rest.join(':').trim() };
}

function exampleFacts(lines: readonly string[], template: Template): FormFacts {
  const given = lines.map(keyAndValue);
  const facts: FormFacts = {};
  for (const field of template.sections.flatMap(({ fields }) => fields)) {
    const values = given.filter(({ key }) => key === field.key).map(({ value }) => value);
    if (field.control !== 'list') {
      facts[field.key] = values[0] ?? '';
      continue;
    }
    const rows = values.map((value) => value.split('|'));
    facts[field.key] = rows.map((cells) =>
      Object.fromEntries(field.columns.map(({ key }, index) => [key, cells[index] ?? ''])),
    );
  }
  return facts;
}

/** An example holds if its lines are, in their order, all the record's fields with their tags. */
function compared(lines: readonly string[], expected: string[]): ExampleResult {
  const startOf = (line: string): string | undefined => /^.*?\d{3} /.exec(line)?.[0];
  const given = lines.filter((line) => expected.some((wanted) => startOf(wanted) === startOf(line)));
  return { given, missing: given.join('\n') === expected.join('\n') ? [] : expected };
}

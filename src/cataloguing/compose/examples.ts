import type { MarcRecord } from '../../formats/marc/record.js';
import type { CompiledProfile } from '../../mapping/rules/compiled-profile.js';
import { composerFor } from './composer.js';
import type { Cataloguer, FormFacts, Template } from './form.js';
import { composeRules } from './rules.js';
import { fieldToText } from './text.js';

// Runs the examples of a profile's templates. An example gives facts as `key: value`, with a line for each row of a
// list and `|` between its columns. Its lines that start with `=>` are all the fields with their tags.

export interface ComposeExample {
  readonly name: string;
  readonly expected: readonly string[];
  readonly actual: readonly string[];
}

const EXAMPLE_CATALOGUER: Cataloguer = { agency: 'XX', name: 'example', now: new Date('2026-01-15T12:00:00Z') };
const RESULT_MARK = '=> ';

export function composeExamples(profile: CompiledProfile): ComposeExample[] {
  const composer = composerFor(profile);
  const rules = composeRules(profile);
  return composer.templates.flatMap((template) => {
    const example = rules.templates.find(({ id }) => id === template.id)?.example;
    if (example === undefined) return [];
    const { given, expected } = splitExample(example);
    const record = composer.compose(template.id, exampleFacts(given, template), EXAMPLE_CATALOGUER);
    return [{ name: `template ${template.id}`, expected, actual: linesLike(record, expected) }];
  });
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

/** The record's fields with the tags that the expected lines have. */
function linesLike({ fields }: MarcRecord, expected: readonly string[]): string[] {
  return fields.filter(({ tag }) => expected.some((line) => line.startsWith(tag))).map(fieldToText);
}

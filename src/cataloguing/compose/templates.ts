import { headingField, type MarcRecord } from '../../formats/marc/record.js';
import { variantTag } from './follow.js';
import type { FormField, FormInput, Template } from './form.js';
import { isListInput } from './read-facts.js';
import { sierraPlaceOf, VALUE_COLUMN } from './row-stores.js';
import type { ComposeRules, InputRule, TemplateRule } from './rules.js';
import { fieldToText } from './text.js';

/** The inputs that make up a part of the heading between them, and that part's subfield. */
const COMBINED_INPUTS: Readonly<Record<string, string>> = {
  surname: 'a',
  forenames: 'a',
  birth: 'd',
  death: 'd',
  active: 'd',
};

/** The last template that fits the heading, since a profile lists the general ones first. */
export function fittingTemplate(record: MarcRecord, { templates }: ComposeRules): TemplateRule | undefined {
  const heading = headingField(record);
  return heading && templates.findLast(({ tag, fits }) => tag === heading.tag && fits?.test(fieldToText(heading)));
}

/** A template as an editor needs it. */
export function describeTemplate(template: TemplateRule, rules: ComposeRules): Template {
  const { id, label, help, copied } = template;
  const sections = template.sections.map(({ inputs, ...section }) => ({
    ...section,
    fields: inputs.map((input) => describeField(input, template, rules)),
  }));
  return { id, label, help, sections, startsFromText: copied };
}

function describeField(input: InputRule, template: TemplateRule, rules: ComposeRules): FormField {
  const { key, label, help, required } = input;
  const isPart = template.parts.some((part) => part.key === key);
  const headingCode = isPart ? input.code : COMBINED_INPUTS[key];
  if (headingCode) return { ...describeInput(input, `${template.tag} $${headingCode}`), isName: true };
  if (key === 'cyrillic') return { ...describeInput(input, `${variantTag(template)} $a`), isName: true };
  const place = sierraPlaceOf(input, rules);
  if (place) return describeInput(input, `${place.tag} $${place.code}`);
  if (!isListInput(input)) return describeInput(input, input.marc);

  const tag = key === 'variants' ? variantTag(template) : input.tag;
  const own = key === 'variants' ? template.variantParts : input.columns;
  const columns = own.length > 0 ? own : [{ ...input, key: VALUE_COLUMN, help: undefined }];
  return {
    key,
    control: 'list',
    label,
    help,
    required,
    marc: input.marc ?? tag,
    columns: columns.map((column) => ({ ...describeInput(column, `${tag} $${column.code}`), required: undefined })),
  };
}

function describeInput({ key, label, help, required, long, choices }: InputRule, marc: string | undefined): FormInput {
  const described = { key, label, help, required, marc };
  if (!choices) return { ...described, control: long ? 'long-text' : 'text' };
  const options = Object.entries(choices).map(([value, words]) => ({ value, label: words }));
  return { ...described, control: 'choice', choices: options };
}

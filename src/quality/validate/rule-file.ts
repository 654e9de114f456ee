import * as z from 'zod';
import { COMPARISONS } from './record/comparisons.js';
import { isFieldSelector } from './record/selectors.js';
import { VALUE_TESTS } from './record/value-tests.js';

// The form of shapes/*.yaml: rules, the messages for what other steps observe, and checks on the MARC record.

const severity = z.enum(['violation', 'warning', 'info']);
const text = z.union([z.string(), z.number().transform(String)]);
const place = z
  .string()
  .refine(isFieldSelector, 'write a place in quotes, such as "040 $b", "008/10" or "100 400 ind1"');
export const ruleTagsSchema = z
  .string()
  .regex(/^-?[\dX]{3}( -?[\dX]{3})*$/, 'write tags in quotes, such as "100 400" or "9XX"');
const pattern = z.string().refine((source) => {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}, 'this is no regular expression');

const conditionShape = {
  every: place.optional().describe('Each value here passes the tests'),
  some: place.optional().describe('At least one value here passes the tests'),
  none: place.optional().describe('No value here passes the tests'),
  single: place.optional().describe('At most one value here passes the tests'),
  oneOf: z.array(text).optional(),
  matches: pattern.optional().describe('A regular expression. Case is ignored'),
  between: z.tuple([z.string(), z.string()]).optional(),
  passes: z.enum(Object.keys(VALUE_TESTS)).optional(),
};
const QUANTIFIERS = ['every', 'some', 'none', 'single'] as const;

/** The arguments of a `refine` that demands exactly one of these keys. */
function exactlyOneOf(keys: readonly string[]): [(entry: Record<string, unknown>) => boolean, string] {
  return [(entry) => keys.filter((key) => entry[key] !== undefined).length === 1, `give one of ${keys.join(', ')}`];
}

export const checkConditionSchema = z.strictObject(conditionShape).refine(...exactlyOneOf(QUANTIFIERS));

const typedSubfields = z.string().regex(/^\$[a-z\d] /, 'write subfields, such as "$e rda"');
export const mendSourceSchema = z
  .strictObject({
    if: z.array(checkConditionSchema).default([]).describe('The mend is certain only if all of these hold'),
    set: text.optional().describe('The characters for the positions that the check names'),
    add: z
      .string()
      .regex(/^\d{3} [\d#]{2} \$[a-z\d] /, 'write a field, such as "075 ## $a persoon"')
      .optional(),
    prepend: typedSubfields.optional().describe("Subfields for the start of the finding's field"),
    append: typedSubfields.optional().describe("Subfields for the end of the finding's field"),
    replace: z
      .strictObject({ in: z.string().regex(/^\$[a-z\d]$/, 'write a subfield, such as $a'), pattern, with: z.string() })
      .optional()
      .describe("Text to replace in the finding's field. Case counts"),
    moveTo: z
      .string()
      .regex(/^\d{3} \$[a-z\d]$/, 'write a subfield, such as "678 $a"')
      .optional(),
  })
  .refine(...exactlyOneOf(['set', 'add', 'prepend', 'append', 'replace', 'moveTo']));

const findingShape = {
  rule: z.string(),
  severity: severity.optional().describe("Instead of the rule's own"),
  en: z.string().describe('What to change. {field}, {value} and {detail} are filled in'),
  et: z.string().optional(),
};

const ruleSchema = z
  .strictObject({
    en: z.string().describe('The fault in a few words'),
    et: z.string(),
    severity: severity.describe('A violation, unless this says otherwise'),
    hintOnLegacy: z.boolean().describe('Only a hint for upgrading a legacy record'),
    fixed: z.boolean().describe('No pipeline can change it'),
    unless: z.array(checkConditionSchema).describe('The rule does not apply to a record for which one of these holds'),
    mends: z.array(mendSourceSchema).describe("For the findings of the rule's shapes. The first that fits is used"),
  })
  .partial();

const checkSchema = z
  .strictObject({
    ...findingShape,
    in: ruleTagsSchema.optional().describe('Check each of these fields by itself'),
    if: z.array(checkConditionSchema).default([]).describe('All of these must hold for the check to apply'),
    unless: z.array(checkConditionSchema).default([]).describe('The check does not apply if one of these holds'),
    ...conditionShape,
    compare: z.enum(Object.keys(COMPARISONS)).optional(),
    mend: mendSourceSchema.optional().describe('The change that puts the record right'),
  })
  .refine(...exactlyOneOf([...QUANTIFIERS, 'compare']));

export const ruleFileSchema = z.strictObject({
  legacy: z
    .strictObject({ if: z.array(checkConditionSchema), en: z.string(), et: z.string().optional() })
    .optional()
    .describe('What makes a record a legacy one, and the words that open a hint'),
  oldDateWords: z
    .record(z.string(), z.string())
    .default({})
    .describe('Words before a year that the rules have replaced, each with the present word'),
  rules: z.record(z.string(), ruleSchema).default({}),
  observations: z
    .array(
      z.strictObject({
        observed: z.string(),
        in: ruleTagsSchema.optional(),
        matches: pattern.optional(),
        ...findingShape,
      }),
    )
    .default([]),
  checks: z.array(checkSchema).default([]),
});

export type RuleFile = z.output<typeof ruleFileSchema>;
export type QualityRule = z.output<typeof ruleSchema>;
export type CheckCondition = z.output<typeof checkConditionSchema>;
export type MendSource = z.output<typeof mendSourceSchema>;
export type RecordCheck = z.output<typeof checkSchema>;

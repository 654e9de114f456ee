import { type Field, headingField, isDataField, type MarcRecord } from '../../formats/marc/record.js';
import { isWithheldByWish } from '../../mapping/privacy/hidden-notes.js';
import { applyFormFacts } from './apply-facts.js';
import { addField } from './field-edits.js';
import type { Cataloguer, FormFacts } from './form.js';
import { readParts } from './heading-parts.js';
import { splitLife } from './life-dates.js';
import { readFormFacts } from './read-facts.js';
import { type ComposeRules, type TemplateRule, templateNamed } from './rules.js';
import { blankRecord } from './supplied-fields.js';

// The record of a new identity. What its facts leave open, it takes from a record that is linked to it.

export interface ModelRecord {
  readonly record: MarcRecord;
  /** Whether it describes the same person, and so has the same dates. */
  readonly isSamePerson: boolean;
}

export function identityRecord(
  given: FormFacts,
  model: ModelRecord | undefined,
  by: Cataloguer,
  rules: ComposeRules,
): MarcRecord {
  const template = templateNamed('person', rules);
  const inherited = model ? inheritedFields(model, rules) : [];
  const start = inherited.reduce(addField, blankRecord(template, by, rules));
  const filled = Object.entries(given).filter(([, value]) => hasText(value));
  const facts = { ...(model && inheritedFacts(model, template, rules)), ...Object.fromEntries(filled) };
  return applyFormFacts(start, facts, readFormFacts(start, template, rules), template, rules).record;
}

function hasText(value: FormFacts[string]): boolean {
  const texts = typeof value === 'string' ? [value] : value.flatMap((row) => Object.values(row));
  return texts.some((text) => text.trim() !== '');
}

function inheritedFields({ record, isSamePerson }: ModelRecord, { identities, lexicon }: ComposeRules): Field[] {
  const tags = (isSamePerson ? identities?.inherited : identities?.inheritedFromOthers) ?? [];
  // What a source says (670 $b) may give a birth date that is withheld, or speak of another person.
  const keepsFindings = isSamePerson && !isWithheldByWish(record, lexicon, 'birth');
  return record.fields
    .filter(isDataField)
    .filter(({ tag }) => tags.includes(tag))
    .map((field) => {
      // The 880 that a $6 points to stays behind.
      const leftOut = field.tag === '670' && !keepsFindings ? '6b' : '6';
      return { ...field, subfields: field.subfields.filter(({ code }) => !leftOut.includes(code)) };
    })
    .filter(({ subfields }) => subfields.length > 0);
}

/** Only the dates that the model's heading has: one that is in 046 alone may be left out on purpose. */
function inheritedFacts({ record, isSamePerson }: ModelRecord, template: TemplateRule, rules: ComposeRules): FormFacts {
  const facts = readFormFacts(record, template, rules);
  const register: FormFacts = facts.register ? { register: facts.register } : {};
  const heading = headingField(record);
  if (!heading || !isSamePerson) return register;
  const life = splitLife(readParts(heading, template.parts, rules.lexicon).lifeDates ?? '', rules);
  const hidesBirth = isWithheldByWish(record, rules.lexicon, 'birth');
  return {
    ...register,
    birth: life.birth === '' || hidesBirth ? life.birth : (facts.birth ?? ''),
    death: life.death === '' ? '' : (facts.death ?? ''),
    active: life.active,
  };
}

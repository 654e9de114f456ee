import { dataFields, headingField, type MarcRecord } from '../../formats/marc/record.js';
import { hasCyrillic } from '../../model/names/transcription.js';
import { transcribedName } from './cyrillic.js';
import { variantTag } from './follow.js';
import type { FormFacts } from './form.js';
import { readParts } from './heading-parts.js';
import { codedDateIn, splitLife } from './life-dates.js';
import { bareName, generatedVariants, splitName, variantLike } from './offers.js';
import { fieldStore, sierraCodeStore, sierraPlaceOf, subfieldStore, VALUE_COLUMN, variantStore } from './row-stores.js';
import { numberedRows, type RowStore } from './rows.js';
import type { ComposeRules, InputRule, TemplateRule } from './rules.js';

// Fills a template's form from a record. Most inputs name their place in the record. These have a meaning of their own:
//
// | Input                        | Is                                                                       |
// |------------------------------|--------------------------------------------------------------------------|
// | `surname`, `forenames`       | The heading's part `personalName`, and its first indicator               |
// | `birth`, `death`, `active`   | The heading's part `lifeDates`, and 046                                  |
// | `cyrillic`                   | The first variant in Cyrillic, from which the name may be transcribed    |
// | `cyrillicLanguage`           | The table for that. A record does not hold it                            |
// | `variants`                   | The variant names, but for that one and those that are offered           |

/** Where an input outside the heading stands in a record. */
export function storeOf(input: InputRule, template: TemplateRule, rules: ComposeRules): RowStore | undefined {
  if (input.key === 'variants') return variantStore(template, rules);
  if (input.tag === '') return undefined;
  const place = sierraPlaceOf(input, rules);
  if (place) return sierraCodeStore(input, place);
  return input.columns.length > 0 ? fieldStore(input) : subfieldStore(input);
}

export function isListInput({ key, repeats, columns }: InputRule): boolean {
  return key === 'variants' || repeats === true || columns.length > 0;
}

export function readFormFacts(record: MarcRecord, template: TemplateRule, rules: ComposeRules): FormFacts {
  const derived = derivedFacts(record, template, rules);
  function factOf(input: InputRule): FormFacts[string] {
    const rows = storeOf(input, template, rules)?.rows(record) ?? [];
    const stored = isListInput(input) ? numberedRows(rows) : rows[0]?.row[VALUE_COLUMN];
    // A family's type is both a part of the heading and a field.
    return derived[input.key] || stored || '';
  }
  return Object.fromEntries(template.inputs.map((input) => [input.key, factOf(input)]));
}

function derivedFacts(record: MarcRecord, template: TemplateRule, rules: ComposeRules): FormFacts {
  const heading = headingField(record);
  const parts = heading ? readParts(heading, template.parts, rules.lexicon) : {};
  const name = splitName(parts.personalName ?? '', heading?.ind1 ?? template.ind1);
  const life = splitLife(parts.lifeDates ?? '', rules);

  /** 046 may know the day, or a date that the heading lacks. */
  function fullDate(inHeading: string, code: string): string {
    const coded = codedDateIn(record, code, rules) ?? '';
    return inHeading === '' || coded.startsWith(`${inHeading}-`) ? coded : inHeading;
  }

  const variants = dataFields(record, variantTag(template));
  const languages = template.inputs.find(({ key }) => key === 'cyrillicLanguage')?.choices;
  const cyrillicField = languages && variants.find((field) => hasCyrillic(bareName(field, rules)));
  const cyrillic = cyrillicField ? bareName(cyrillicField, rules) : '';
  const givesHeading = (language: string): boolean => {
    const { surname, forenames } = transcribedName(cyrillic, language, rules);
    return cyrillic !== '' && surname === name.surname && forenames === name.forenames;
  };

  const offered = generatedVariants(heading, rules).map(({ field }) => variantLike(record, field, rules));
  const shownElsewhere = [cyrillicField, ...offered];
  const listed = { ...record, fields: variants.filter((field) => !shownElsewhere.includes(field)) };
  return {
    ...parts,
    ...name,
    birth: fullDate(life.birth, 'f'),
    death: fullDate(life.death, 'g'),
    active: life.active,
    cyrillic,
    cyrillicLanguage: Object.keys(languages ?? {}).find(givesHeading) ?? '',
    variants: numberedRows(variantStore(template, rules).rows(listed)),
  };
}

import { type DataField, dataFields, headingField, type MarcRecord, subfieldValue } from '../../formats/marc/record.js';
import { kindOf } from '../../model/names/heading.js';
import { codedSubfields } from '../../quality/validate/record/coding-comparisons.js';
import { datesInHeading, type HeadingDates } from '../../quality/validate/record/date-comparisons.js';
import { replaceField } from './field-edits.js';
import { changeParts, readParts } from './heading-parts.js';
import { codedDateIn, setCodedDate, splitLife } from './life-dates.js';
import { bareName, generatedVariants, variantLike, withOffer } from './offers.js';
import type { ComposeRules, TemplateRule } from './rules.js';

// Makes the generated fields follow a change of the heading. Nothing marks a field as generated: it counts as such
// while it says what the old heading gave. So a field that a cataloguer has changed or removed is left alone.

/** `record` has the new heading already. `old` is undefined if it had none. */
export function followOldHeading(
  record: MarcRecord,
  old: DataField | undefined,
  template: TemplateRule,
  rules: ComposeRules,
): MarcRecord {
  const heading = headingField(record);
  const withShared = followSharedParts(record, old, heading, template, rules);
  // Until a work's title is typed, its heading looks like its author's.
  if (isForWorks(template)) return withShared;
  const withVariants = followGeneratedVariants(withShared, old, heading, template, rules);
  return followCodedDates(withVariants, old, heading, rules);
}

function isForWorks({ parts }: TemplateRule): boolean {
  return parts.some(({ code }) => code === 't');
}

/** The tag of a template's variant names. */
export function variantTag({ tag }: Pick<TemplateRule, 'tag'>): string {
  return `4${tag.slice(1)}`;
}

/** The variants' dates, and whatever else they repeat of the heading. */
function followSharedParts(
  record: MarcRecord,
  old: DataField | undefined,
  heading: DataField | undefined,
  template: TemplateRule,
  { lexicon }: ComposeRules,
): MarcRecord {
  const partsOf = (field: DataField | undefined) => (field ? readParts(field, template.parts, lexicon) : {});
  const before = partsOf(old);
  const after = partsOf(heading);
  const changedKeys = template.sharedParts.map(({ key }) => key).filter((key) => before[key] !== after[key]);
  let result = record;
  for (const variant of dataFields(record, variantTag(template))) {
    const isOtherKind = old && heading && kindOf(variant) !== kindOf(heading);
    if (isOtherKind && !isForWorks(template)) continue;
    const own = partsOf(variant);
    const following = changedKeys.filter((key) => isSameText(own[key], before[key]));
    const changes = Object.fromEntries(following.map((key) => [key, after[key] ?? '']));
    const changed = changeParts(variant, template.parts, changes, lexicon);
    // A work's variant titles stand under its author's name, whose order the indicator gives.
    const ind1 = heading && following.includes('personalName') ? heading.ind1 : variant.ind1;
    if (changed !== variant) result = replaceField(result, variant, { ...changed, ind1 });
  }
  return result;
}

/** After a single letter, the stop before a title reads as an initial's. */
function isSameText(a = '', b = ''): boolean {
  return a.replace(/\.$/, '') === b.replace(/\.$/, '');
}

function followGeneratedVariants(
  record: MarcRecord,
  old: DataField | undefined,
  heading: DataField | undefined,
  { parts, sharedParts }: TemplateRule,
  rules: ComposeRules,
): MarcRecord {
  const before = generatedVariants(old, rules);
  const after = generatedVariants(heading, rules);
  let result = record;
  for (const { kind, field } of before) {
    const present = variantLike(result, field, rules);
    const next = after.find((variant) => variant.kind === kind)?.field;
    if (!present || (next && bareName(next, rules) === bareName(field, rules))) continue;
    const isWanted = next !== undefined && !variantLike(result, next, rules);
    const renamed = isWanted && changeParts(present, parts, { personalName: bareName(next, rules) }, rules.lexicon);
    result = replaceField(result, present, renamed || undefined);
  }
  const inHeading = heading ? readParts(heading, parts, rules.lexicon) : {};
  const shared = Object.fromEntries(sharedParts.map(({ key }) => [key, inHeading[key] ?? '']));
  for (const { kind, field, isDefault } of after) {
    const isNew = !before.some((variant) => variant.kind === kind);
    if (isNew && isDefault) result = withOffer(result, changeParts(field, parts, shared, rules.lexicon), true, rules);
  }
  return result;
}

function followCodedDates(
  record: MarcRecord,
  old: DataField | undefined,
  heading: DataField | undefined,
  rules: ComposeRules,
): MarcRecord {
  const before = codedDatesOf(old, rules);
  const after = codedDatesOf(heading, rules);
  const codes = [...new Set([...before.keys(), ...after.keys()])];
  if (codes.every((code) => before.get(code) === after.get(code))) return record;
  const meaningOf = (value: string | undefined) => value && rules.lexicon.dates.coded(value);
  let result = record;
  for (const code of codes) {
    const own = codedDateIn(result, code, rules);
    // A day or a month within the heading's year says the same, only more exactly.
    const says = (value: string | undefined): boolean => own === meaningOf(value) || !!own?.startsWith(`${value}-`);
    const follows = own === undefined || (says(before.get(code)) && !says(after.get(code)));
    if (follows) result = setCodedDate(result, code, after.get(code) ?? '');
  }
  return result;
}

/** What the heading's dates are in 046, by subfield code. */
function codedDatesOf(heading: DataField | undefined, rules: ComposeRules): Map<string, string> {
  const kind = heading && kindOf(heading);
  const text = heading && subfieldValue(heading, 'd')?.trim();
  if (!kind || !text) return new Map();
  // While one of a person's dates is half typed, the other still holds, and must not lose its day in 046.
  const dates = datesInHeading(kind, text, rules.lexicon.dates) ?? (kind === 'person' ? readEachDate(text, rules) : {});
  return new Map(codedSubfields(dates).map(({ code, value }) => [code, value]));
}

function readEachDate(text: string, rules: ComposeRules): HeadingDates {
  if (!text.includes('-')) return {};
  const { birth, death } = splitLife(text, rules);
  const { dates } = rules.lexicon;
  return { birth: dates.life(`${birth}-`)?.birth, death: dates.life(`?-${death}`)?.death };
}

// The rewrites of how a heading is written.
import { type DataField, dataFields, type Subfield, subfieldValue } from '../../../formats/marc/record.js';
import type { FieldEdit } from '../../../model/mend.js';
import { isPseudonymMark, kindOf } from '../../../model/names/heading.js';
import { transcribedText } from '../../../model/names/transcription.js';
import { withCurrentDates } from '../../../quality/validate/record/heading-comparisons.js';
import { bareValue } from '../../../quality/validate/record/selectors.js';
import { REWRITTEN_NAME_TAGS } from '../names.js';
import type { ProposedChange } from '../types.js';
import type { ChangeFunction, ProposeFunction, RenameFunction, RewriteContext } from './context.js';
import { nameUnderTag, noteField, withoutClosingComma } from './name-fields.js';

/** The words that open a parenthesis, up to a colon or its end. */
const FIRST_QUALIFIER = /\(([^:)]+)/;
/** The full stop that closes a field, unlike that of "saj.". */
const STOP_AFTER_YEAR = /(?<=[\d?)-])\.$/;

function bareDates(value: string): string {
  return withoutClosingComma(value).replace(STOP_AFTER_YEAR, '');
}

/** Rewrites the heading, in its copies too, and wherever a record cites it. */
function renamedEverywhere(
  { own, names }: RewriteContext,
  rename: (field: DataField) => DataField,
  variantsOf: (heading: DataField) => FieldEdit[] = () => [],
): ProposedChange {
  const editsById = new Map<string, FieldEdit[]>();
  function addEdits(id: string, field: DataField, others: FieldEdit[] = []): void {
    editsById.set(id, [...(editsById.get(id) ?? []), { remove: field, add: rename(field) }, ...others]);
  }
  const copies = names.bearersOf(own.heading).filter((each) => each.facts.register !== own.facts.register);
  for (const { id, heading, isLeft } of [own, ...copies]) {
    if (!isLeft) addEdits(id, heading, variantsOf(heading));
  }
  for (const { by, field } of names.citationsOf(own.heading)) {
    if (!by.isLeft && REWRITTEN_NAME_TAGS.includes(field.tag)) addEdits(by.id, field);
  }
  return { fields: [own.heading], mends: Array.from(editsById, ([id, mend]) => ({ id, mend })) };
}

/** `$c insener, $d 1925-` becomes `$d 1925- $c (insener)`. */
function withQualifierLast(field: DataField, isQualifier: (subfield: Subfield) => boolean): DataField {
  const qualifier = field.subfields.find(isQualifier);
  if (!qualifier) return field;
  const others = field.subfields.filter((subfield) => subfield !== qualifier);
  const titleAt = others.findIndex(({ code }) => code === 't');
  const last = others.findLastIndex(({ code }, index) => 'abcdq'.includes(code) && (titleAt < 0 || index < titleAt));
  const subfields = others.flatMap((subfield, index) => {
    if (index !== last) return [subfield];
    const value = `(${bareValue(qualifier.value).replace(/^\(|\)$/g, '')})`;
    return [
      { ...subfield, value: bareDates(subfield.value) },
      { code: 'c', value },
    ];
  });
  return { ...field, subfields };
}

export const HEADING_RENAMES: Record<string, RenameFunction> = {
  /** The words of the rule file's `oldDateWords`. */
  'old-date-words': { run: (field, { currentDates }) => withCurrentDates(field, currentDates) },

  /** `Bach, $c suguvõsa, $d 1550-1874` becomes `Bach (suguvõsa : $d 1550-1874)`. */
  'family-type': {
    run(field, { lexicon }) {
      if (kindOf(field) !== 'family') return field;
      const start = field.subfields.findIndex(({ code }) => code === 'a');
      const parts = field.subfields.slice(start).filter(({ code }) => code >= 'a');
      const [name, addition, dates] = parts;
      const codes = parts.map(({ code }) => code).join('');
      if (!name || !addition || !/^acd?$/.test(codes) || (name.value + addition.value).includes('(')) return field;
      const type = lexicon.table('family-types')(addition.value);
      if (type === undefined) return field;
      const opening = `${withoutClosingComma(name.value)} (${type}`;
      const subfields = field.subfields.flatMap((subfield) => {
        if (subfield === name) return [{ code: 'a', value: dates ? `${opening} :` : `${opening})` }];
        if (subfield === dates) return [{ code: 'd', value: `${bareDates(subfield.value)})` }];
        return subfield === addition ? [] : [subfield];
      });
      return { ...field, subfields };
    },
  },
};

export const HEADING_CHANGES: Record<string, ChangeFunction> = {
  /** A 376 with the type that a family's heading names. */
  'family-information': {
    run({ own: { facts, heading, record }, lexicon }) {
      if (facts.kind !== 'family' || dataFields(record, '376').length > 0) return [];
      const named = FIRST_QUALIFIER.exec(facts.heading)?.[1] ?? subfieldValue(heading, 'c') ?? '';
      const type = lexicon.table('family-types')(named);
      return type === undefined ? [] : [[{ add: noteField('376', { code: 'a', value: type }) }]];
    },
  },
};

export const HEADING_PROPOSALS: Record<string, ProposeFunction> = {
  /** `stays` matches the additions that are part of the name. */
  'qualifier-after-dates': {
    words: ['stays'],
    run(context, { stays = '' }) {
      const { own, lexicon } = context;
      const isPartOfName = new RegExp(stays, 'iu');
      const datesAt = own.heading.subfields.findIndex(({ code }) => code === 'd');
      const qualifier = own.heading.subfields.find((subfield, index) => {
        if (subfield.code !== 'c' || isPseudonymMark(subfield, lexicon)) return false;
        const text = bareValue(subfield.value);
        return text.startsWith('(') ? index < datesAt : !isPartOfName.test(text);
      });
      if (!qualifier) return [];
      const isQualifier = ({ code, value }: Subfield): boolean =>
        code === 'c' && bareValue(value) === bareValue(qualifier.value);
      return [renamedEverywhere(context, (field) => withQualifierLast(field, isQualifier))];
    },
  },

  /** `leftOut` matches what the Latin heading does without, such as a patronymic. The old heading becomes a variant. */
  transcribe: {
    words: ['scheme', 'language', 'leftOut'],
    run(context, { scheme = '', language = '', leftOut = '' }) {
      const inLatin = (value: string): string =>
        transcribedText(value.replace(new RegExp(leftOut, 'u'), ''), scheme, language);
      function rename(field: DataField): DataField {
        const subfields = field.subfields.map((each) =>
          each.code === 'a' ? { ...each, value: inLatin(each.value) } : each,
        );
        return { ...field, subfields };
      }
      return [renamedEverywhere(context, rename, (heading) => [{ add: nameUnderTag(heading, '400') }])];
    },
  },

  /** Names that stay in their old form, because another record could not follow. */
  'held-names': {
    run({ own, names }) {
      return REWRITTEN_NAME_TAGS.flatMap((tag) => dataFields(own.record, tag))
        .filter((field) => names.presentForm(field) !== field && !names.mayRename(field))
        .map((field) => ({
          fields: [field],
          mends: [{ id: own.id, mend: [{ remove: field, add: names.presentForm(field) }] }],
        }));
    },
  },

  /** A heading whose dates were copied nowhere. */
  'withheld-dates': {
    run({ own, withholdsDates }) {
      const hasDates = subfieldValue(own.heading, 'd') !== undefined;
      return withholdsDates && hasDates ? [{ fields: [own.heading], mends: [] }] : [];
    },
  },
};

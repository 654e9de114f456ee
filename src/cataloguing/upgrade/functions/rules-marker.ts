import { dataFields, subfieldValues } from '../../../formats/marc/record.js';
import type { FieldEdit } from '../../../model/mend.js';
import type { ChangeFunction } from './context.js';

/** The position in 008 of the code for the cataloguing rules. */
const RULES_POSITION = 10;

export const RULES_MARKERS: Record<string, ChangeFunction> = {
  /** Sets 008/10 to `code`, and puts `convention` in 040 `$e`, before the agencies that changed the record. */
  'name-rules': {
    words: ['code', 'convention'],
    run({ own: { record } }, { code = '', convention = '' }) {
      const fixed = record.fields.find(({ tag }) => tag === '008');
      const [source] = dataFields(record, '040');
      if (!fixed || fixed.subfields || fixed.value.length <= RULES_POSITION || !source) return [];
      const edits: FieldEdit[] = [];
      const value = fixed.value.slice(0, RULES_POSITION) + code + fixed.value.slice(RULES_POSITION + 1);
      if (value !== fixed.value) edits.push({ remove: fixed, add: { ...fixed, value } });
      if (subfieldValues(source, 'e').length === 0) {
        const firstChanger = source.subfields.findIndex((subfield) => subfield.code === 'd');
        const place = firstChanger < 0 ? source.subfields.length : firstChanger;
        const subfields = source.subfields.toSpliced(place, 0, { code: 'e', value: convention });
        edits.push({ remove: source, add: { ...source, subfields } });
      }
      return edits.length > 0 ? [edits] : [];
    },
  },
};

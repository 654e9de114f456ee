// The proposals about notes.
import { subfieldValues } from '../../../formats/marc/record.js';
import { isWithheldByWish } from '../../../mapping/privacy/hidden-notes.js';
import { WISHES } from '../../../mapping/privacy/marks.js';
import type { ProposeFunction } from './context.js';
import { noteField } from './name-fields.js';

export const NOTE_PROPOSALS: Record<string, ProposeFunction> = {
  /**
   * A hidden note as public notes of sources, one for each part between semicolons. A wish is never offered. Beside a
   * wish no mend is, since a source may tell what the person wants kept back.
   */
  'note-to-sources': {
    run({ own, cluster, lexicon }, _words, fields) {
      const hasWish = [own, ...cluster.records].some(({ record }) =>
        WISHES.some((wish) => isWithheldByWish(record, lexicon, wish)),
      );
      return fields.flatMap((field) => {
        const text = subfieldValues(field, 'a').join('; ');
        if (lexicon.table('hidden-note-wishes')(text) !== undefined) return [];
        const sources = new Set(text.split(/;\s/).map((source) => source.trim()));
        sources.delete('');
        const additions = Array.from(sources, (value) => ({ add: noteField('670', { code: 'a', value }) }));
        const isOffered = !hasWish && field.subfields.every(({ code }) => code === 'a');
        return [{ fields: [field], mends: isOffered ? [{ id: own.id, mend: [{ remove: field }, ...additions] }] : [] }];
      });
    },
  },

  /** A note of several subfields as one text under `tag`. Only what is public already is joined. */
  'join-note': {
    words: ['tag'],
    run({ own, form }, { tag = '' }, fields) {
      return fields.map((field) => {
        const isPlainText = field.subfields.every(({ code }) => code === 'a' || code === 'i');
        const value = field.subfields.map((subfield) => subfield.value.trim()).join(' ');
        const mend = [{ remove: field }, { add: noteField(tag, { code: 'a', value }) }];
        return { fields: [field], mends: isPlainText && form.field(field) === field ? [{ id: own.id, mend }] : [] };
      });
    },
  },
};

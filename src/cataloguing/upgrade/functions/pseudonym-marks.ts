// Older rules mark a pseudonym in the name itself. The mark goes only once something else says the same.
import { type DataField, dataFields } from '../../../formats/marc/record.js';
import type { FieldEdit } from '../../../model/mend.js';
import { creatorField, isMarkedPseudonym } from '../../../model/names/heading.js';
import { clusterAround, identityLinksOf, isUndesignated } from '../cluster.js';
import { citationsIn, type KnownRecord, REWRITTEN_NAME_TAGS } from '../names.js';
import type { ChangeFunction, ProposeFunction, RewriteContext } from './context.js';
import { noteField, spelledOutName, withDesignation, withoutPseudonymMark } from './name-fields.js';

function markedVariants({ record }: KnownRecord, { lexicon }: RewriteContext): DataField[] {
  return dataFields(record, '400').filter((field) => isMarkedPseudonym(field, lexicon));
}

/** Takes the mark out of a pseudonym's heading and variants. A variant that then repeats another name goes. */
export function unmarkedOwnNames(bearer: KnownRecord, context: RewriteContext): FieldEdit[] {
  const { lexicon, names } = context;
  const marked = markedVariants(bearer, context);
  const unmarked = dataFields(bearer.record, '400').filter((field) => !marked.includes(field));
  const seen = new Set([bearer.presentName, ...unmarked.map(names.presentNameOf)]);
  const edits: FieldEdit[] = [];
  if (isMarkedPseudonym(bearer.heading, lexicon)) {
    edits.push({ remove: bearer.heading, add: withoutPseudonymMark(bearer.heading, lexicon) });
  }
  for (const field of marked) {
    const name = names.presentNameOf(field);
    edits.push(seen.has(name) ? { remove: field } : { remove: field, add: withoutPseudonymMark(field, lexicon) });
    seen.add(name);
  }
  return edits;
}

export const MARK_CHANGES: Record<string, ChangeFunction> = {
  /** Says in each 500 which side is the real name, and takes the marks out. It is one mend, so neither is done alone. */
  'designate-identities': {
    words: ['real', 'pseudonym'],
    run(context, { real = '', pseudonym = '' }) {
      const { own, cluster, names, lexicon } = context;
      if (!cluster.isSettled) return [];
      const isPseudonym = cluster.pseudonyms.has(own.presentName);
      const edits = isPseudonym ? unmarkedOwnNames(own, context) : [];
      for (const { field, to } of identityLinksOf(own, names)) {
        const needsDesignation = isUndesignated(field) && cluster.pseudonyms.has(to) !== isPseudonym;
        const unmarked = withoutPseudonymMark(field, lexicon);
        const add = needsDesignation ? withDesignation(unmarked, isPseudonym ? real : pseudonym) : unmarked;
        if (add !== field) edits.push({ remove: field, add });
      }
      return edits.length > 0 ? [edits] : [];
    },
  },

  /** A work's heading, or any other reference, loses the mark when the pseudonym's own heading does. */
  'unmark-citations': {
    run({ own, names, lexicon }) {
      const fields = new Set(citationsIn(own).map(({ field }) => field));
      // A work's variants repeat its creator, and are not listed as citations.
      for (const field of dataFields(own.record, '400')) if (creatorField(field)) fields.add(field);
      return [...fields]
        .filter((field) => REWRITTEN_NAME_TAGS.includes(field.tag) && isMarkedPseudonym(field, lexicon))
        .filter((field) => {
          const name = creatorField(field) ?? field;
          const cluster = clusterAround(name, names, lexicon);
          return cluster.isSettled && cluster.pseudonyms.has(names.presentNameOf(name));
        })
        .map((field) => [{ remove: field, add: withoutPseudonymMark(field, lexicon) }]);
    },
  },
};

export const MARK_PROPOSALS: Record<string, ProposeFunction> = {
  /** A pseudonym that is linked to nothing. A hidden note keeps what the mark said. */
  'lone-pseudonym': {
    words: ['note'],
    run(context, { note = '' }) {
      const { own, cluster, lexicon } = context;
      if (own.facts.kind !== 'person' || cluster.links.length > 0) return [];
      if (!isMarkedPseudonym(own.heading, lexicon)) return [];
      const mend = [...unmarkedOwnNames(own, context), { add: noteField('667', { code: 'a', value: note }) }];
      return [{ fields: [own.heading, ...markedVariants(own, context)], mends: [{ id: own.id, mend }] }];
    },
  },

  /** A pseudonym that is only a variant, in the record of a name that is not marked. */
  'pseudonym-in-variant': {
    words: ['note'],
    run(context, { note = '' }) {
      const { own, cluster, lexicon } = context;
      const losesMarksAnyway = cluster.isSettled && cluster.pseudonyms.has(own.presentName);
      if (own.facts.kind !== 'person' || losesMarksAnyway || isMarkedPseudonym(own.heading, lexicon)) return [];
      return markedVariants(own, context).map((field) => {
        const mend = [
          { remove: field, add: withoutPseudonymMark(field, lexicon) },
          { add: noteField('667', { code: 'a', value: `${note} ${spelledOutName(field, lexicon)}` }) },
        ];
        return { fields: [field], mends: [{ id: own.id, mend }] };
      });
    },
  },
};

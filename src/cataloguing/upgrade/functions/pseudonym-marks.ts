// Older rules mark a pseudonym in the name itself. The mark goes only once something else says the same.
import { type DataField, dataFields, subfieldValue } from '../../../formats/marc/record.js';
import type { FieldEdit } from '../../../model/mend.js';
import { creatorField, isMarkedPseudonym } from '../../../model/names/heading.js';
import { hasCyrillic } from '../../../model/names/transcription.js';
import { clusterAround, identityLinksOf, isUndesignated } from '../cluster.js';
import { citationsIn, type KnownRecord, REWRITTEN_NAME_TAGS } from '../names.js';
import type { ChangeFunction, ProposeFunction, RewriteContext } from './context.js';
import { noteField, spelledOutName, withDesignation, withoutPseudonymMark } from './name-fields.js';

function markedVariants({ record }: KnownRecord, { lexicon }: RewriteContext): DataField[] {
  return dataFields(record, '400').filter((field) => isMarkedPseudonym(field, lexicon));
}

/** A marked variant that has a word of the heading, or another script, is a form of it. Any other is a further pseudonym. */
function isFormOfHeading(variant: DataField, own: KnownRecord, { names }: RewriteContext): boolean {
  const { key } = names.formsOf(variant);
  const headingWords = own.facts.key.split(' ');
  const sharesWord = key.split(' ').some((word) => word.length > 1 && headingWords.includes(word));
  return sharesWord || key === own.facts.key || hasCyrillic(key) !== hasCyrillic(own.facts.key);
}

/** Takes the mark out of a pseudonym's heading and its other forms. A variant that then repeats another name goes. */
export function unmarkedOwnNames(bearer: KnownRecord, context: RewriteContext): FieldEdit[] {
  const { lexicon, names } = context;
  const marked = markedVariants(bearer, context).filter((field) => isFormOfHeading(field, bearer, context));
  const unmarked = dataFields(bearer.record, '400').filter((field) => !marked.includes(field));
  const seen = new Set([bearer.presentName, ...unmarked.map(names.presentNameOf)]);
  const edits: FieldEdit[] = [];
  if (isMarkedPseudonym(bearer.heading, lexicon)) {
    edits.push({ remove: bearer.heading, add: withoutPseudonymMark(bearer.heading, lexicon) });
  }
  for (const field of marked) {
    const name = names.presentNameOf(field);
    const isUndatedHeading =
      subfieldValue(field, 'd') === undefined &&
      bearer.presentName.startsWith(`${name} `) &&
      names.formsOf(field).key === bearer.facts.key;
    edits.push(
      seen.has(name) || isUndatedHeading
        ? { remove: field }
        : { remove: field, add: withoutPseudonymMark(field, lexicon) },
    );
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
      const fields = mend.flatMap((edit: FieldEdit) => edit.remove ?? []);
      return [{ fields, mends: [{ id: own.id, mend }] }];
    },
  },

  /** A pseudonym that is only a variant in another name's record. */
  'pseudonym-in-variant': {
    words: ['note'],
    run(context, { note = '' }) {
      const { own, cluster, lexicon } = context;
      if (own.facts.kind !== 'person') return [];
      const isPseudonym = cluster.pseudonyms.has(own.presentName);
      const others = markedVariants(own, context).filter(
        (field) => !isPseudonym || !isFormOfHeading(field, own, context),
      );
      return others.map((field) => {
        const mend = [
          { remove: field, add: withoutPseudonymMark(field, lexicon) },
          { add: noteField('667', { code: 'a', value: `${note} ${spelledOutName(field, lexicon)}` }) },
        ];
        return { fields: [field], mends: [{ id: own.id, mend }] };
      });
    },
  },
};

// The proposals about records that 500s join.
import { type DataField, dataFields } from '../../../formats/marc/record.js';
import type { FieldEdit } from '../../../model/mend.js';
import { isMarkedPseudonym } from '../../../model/names/heading.js';
import { hasCyrillic } from '../../../model/names/transcription.js';
import { type IdentityLink, identityLinksOf, isUndesignated, joinsTwins } from '../cluster.js';
import type { KnownRecord } from '../names.js';
import type { ProposedChange, RecordMend } from '../types.js';
import type { ProposeFunction, RewriteContext, RewriteWords } from './context.js';
import { nameUnderTag, noteField, spelledOutName, withDesignation, withoutPseudonymMark } from './name-fields.js';
import { unmarkedOwnNames } from './pseudonym-marks.js';

/** So many identities are linked through one main identity. */
const FEWEST_IN_STAR = 3;

/** The heading and the 500s that are still in the old form. */
function oldIdentityFields({ own, names, lexicon }: RewriteContext): DataField[] {
  const links = identityLinksOf(own, names).filter(({ field }) => field.tag === '500');
  const old = links.filter(({ field, reference }) => reference.pseudonym || isUndesignated(field));
  const heading = isMarkedPseudonym(own.heading, lexicon) ? [own.heading] : [];
  return [...heading, ...old.map(({ field }) => field)];
}

function joinsUnmarkedNames(link: IdentityLink, { cluster }: RewriteContext): boolean {
  const isMarked = cluster.pseudonyms.has(link.from) || cluster.pseudonyms.has(link.to);
  return !isMarked && isUndesignated(link.field) && !joinsTwins(link);
}

/** The record that a link leads to, in the same register. A hidden one is never offered for a merge. */
function partnerOf({ to }: IdentityLink, { own, cluster }: RewriteContext): KnownRecord | undefined {
  const candidates = (cluster.bearers.get(to) ?? []).filter(({ facts }) => facts.register === own.facts.register);
  const [partner] = candidates;
  if (!partner || candidates.length > 1 || partner.id === own.id) return undefined;
  return partner.isLeft || partner.isHidden || own.isHidden ? undefined : partner;
}

/** The 500s between the two go, and the heading of the one that is given up becomes a variant. */
function merging(from: KnownRecord, into: KnownRecord, { names }: RewriteContext): Omit<ProposedChange, 'fields'> {
  const unlinked = (record: KnownRecord, other: KnownRecord): FieldEdit[] =>
    identityLinksOf(record, names)
      .filter(({ to }) => to === other.presentName)
      .map(({ field }) => ({ remove: field }));
  const isVariant = dataFields(into.record, '400').some((field) => names.presentNameOf(field) === from.presentName);
  const variant = isVariant ? [] : [{ add: nameUnderTag(from.heading, '400') }];
  const mends = [
    { id: into.id, mend: [...unlinked(into, from), ...variant] },
    { id: from.id, mend: unlinked(from, into) },
  ];
  return { mends: mends.filter(({ mend }) => mend.length > 0), merge: { from: from.id, into: into.id } };
}

/** Links every name to this record's, and it to them. Where several people share a name, the notes must be typed. */
function starMends(context: RewriteContext, words: RewriteWords): RecordMend[] {
  const { own, cluster, names, lexicon } = context;
  const realNames = [...cluster.bearers.keys()].filter((name) => !cluster.pseudonyms.has(name));
  if (!cluster.isWhole || realNames.length !== 1) return [];
  if (cluster.records.some(({ record }) => dataFields(record, '663').length > 0)) return [];
  const spokes = [...cluster.bearers].flatMap(([name, [first]]) => (first && name !== own.presentName ? [first] : []));

  function referenceTo(target: KnownRecord): DataField {
    const designation = cluster.pseudonyms.has(target.presentName) ? words.pseudonym : words.real;
    return withDesignation(withoutPseudonymMark(nameUnderTag(target.heading, '500'), lexicon), designation ?? '');
  }

  function noteOn(targets: readonly KnownRecord[], text = ''): DataField {
    const spelledOut = targets.map(({ heading }, index) => {
      const comma = index < targets.length - 1 ? ',' : '';
      return { code: 'b', value: spelledOutName(heading, lexicon) + comma };
    });
    return noteField('663', { code: 'a', value: text }, ...spelledOut);
  }

  return cluster.records.map((member) => {
    const isHub = member.presentName === own.presentName;
    const targets = isHub ? spokes : [own];
    const mend = [
      ...(cluster.pseudonyms.has(member.presentName) ? unmarkedOwnNames(member, context) : []),
      ...identityLinksOf(member, names).map(({ field }) => ({ remove: field })),
      ...targets.map((target) => ({ add: referenceTo(target) })),
      { add: noteOn(targets, isHub ? words.mainNote : words.otherNote) },
    ];
    return { id: member.id, mend };
  });
}

export const IDENTITY_PROPOSALS: Record<string, ProposeFunction> = {
  /** One name with a record in each script. The Latin one stays. */
  'merge-scripts': {
    run(context) {
      const { own, names } = context;
      return identityLinksOf(own, names)
        .filter((link) => isUndesignated(link.field) && joinsTwins(link))
        .flatMap((link) => {
          const twin = partnerOf(link, context);
          if (!twin) return [];
          const merge = hasCyrillic(own.facts.heading) ? merging(own, twin, context) : merging(twin, own, context);
          return [{ fields: [own.heading, link.field], ...merge }];
        });
    },
  },

  /** Two linked names of which neither is a pseudonym. Each record offers to be the one that stays. */
  'merge-unmarked': {
    run(context) {
      const { own, names } = context;
      return identityLinksOf(own, names)
        .filter((link) => joinsUnmarkedNames(link, context))
        .flatMap((link) => {
          const partner = partnerOf(link, context);
          return partner ? [{ fields: [link.field], ...merging(partner, own, context) }] : [];
        });
    },
  },

  /** Three or more identities. Each record offers to be the main one. Records to be merged come first. */
  'main-identity': {
    words: ['real', 'pseudonym', 'mainNote', 'otherNote'],
    run(context, words) {
      const { own, cluster } = context;
      if (cluster.bearers.size < FEWEST_IN_STAR) return [];
      if (cluster.links.some((link) => joinsTwins(link) || joinsUnmarkedNames(link, context))) return [];
      const fields = oldIdentityFields(context);
      if (fields.length === 0 && dataFields(own.record, '663').length > 0) return [];
      return [{ fields: [...new Set([own.heading, ...fields])], mends: starMends(context, words) }];
    },
  },

  /** Links whose direction could not be written. */
  'unclear-identities': {
    run(context) {
      const { cluster } = context;
      const fields = cluster.links.length === 0 || cluster.isSettled ? [] : oldIdentityFields(context);
      return fields.length > 0 ? [{ fields, mends: [] }] : [];
    },
  },
};

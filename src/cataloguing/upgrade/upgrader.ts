// Runs a profile's rewrites on one record: names first, then the other changes, and last the mark of the present rules.
import type { Settings } from '../../dataset/settings/pipeline.js';
import { type DataField, dataFields, type Field, type MarcRecord } from '../../formats/marc/record.js';
import type { Profile } from '../../mapping/load-profile.js';
import { isWithheldByWish } from '../../mapping/privacy/hidden-notes.js';
import { publicForm } from '../../mapping/privacy/public-form.js';
import { applyMend, type Mend } from '../../model/mend.js';
import { creatorField } from '../../model/names/heading.js';
import { compileRespelling } from '../../quality/validate/record/respelling.js';
import { loadRulebook } from '../../quality/validate/rulebook.js';
import { clusterAround } from './cluster.js';
import { type CompiledRewrite, compileRewrite } from './compile.js';
import type { RewriteContext } from './functions/context.js';
import { nameFinder, nameReader, REWRITTEN_NAME_TAGS } from './names.js';
import { readRewrites } from './rewrite-file.js';
import type {
  Catalogue,
  CatalogueKeys,
  CatalogueRecord,
  RecordUpgrade,
  UpgradeChange,
  UpgradeProposal,
  Upgrader,
} from './types.js';

/** Undefined if the profile has no rewrites. */
export function createUpgrader(profile: Profile, settings: Pick<Settings, 'privacy' | 'shapes'>): Upgrader | undefined {
  const sources = readRewrites(profile.lineage.at(-1) ?? profile.name);
  if (sources.length === 0) return undefined;
  const book = loadRulebook(profile.lineage, settings.shapes);
  const rewrites = sources.map((source) => compileRewrite(source, book));
  const doing = (what: string): CompiledRewrite[] => rewrites.filter(({ source }) => source.does === what);
  const renames = doing('rename');
  const questions = doing('propose');
  const { lexicon } = profile;
  const form = publicForm(profile, settings.privacy);
  const shared = { lexicon, form, currentDates: compileRespelling(book.oldDateWords) };

  const reasonToLeave = (record: MarcRecord): CompiledRewrite | undefined =>
    doing('leave').find((rewrite) => rewrite.applies(record));
  const rewriteName = (field: DataField): DataField =>
    renames.reduce((renamed, rewrite) => rewrite.rename(renamed, shared), field);
  const reader = nameReader(profile, rewriteName, (record) => reasonToLeave(record) !== undefined);

  function contextOf(entry: CatalogueRecord, catalogue: Catalogue): RewriteContext | undefined {
    const traits = reader.traitsOf(entry.record);
    if (!traits || traits.isLeft) return undefined;
    const names = nameFinder(reader, catalogue, entry);
    const cluster = clusterAround(traits.heading, names, lexicon);
    // A wish in one record holds for the person's copies and other identities too.
    const hasWish = cluster.records.some(({ record }) => isWithheldByWish(record, lexicon, 'birth'));
    const withholdsDates = hasWish || form.field(traits.heading) !== traits.heading;
    return { ...shared, own: { id: entry.id, record: entry.record, ...traits }, names, cluster, withholdsDates };
  }

  function proposalsOf(context: RewriteContext): UpgradeProposal[] {
    const proposals: UpgradeProposal[] = [];
    for (const { source, label, proposals: propose } of questions) {
      for (const proposed of propose(context)) {
        const isCovered = proposals.some(({ fields }) => fields.some((field) => proposed.fields.includes(field)));
        if (!source.otherwise || !isCovered) proposals.push({ ...label, ...proposed, holdsBack: source.holdsBack });
      }
    }
    return proposals;
  }

  function upgrade(entry: CatalogueRecord, catalogue: Catalogue): RecordUpgrade {
    const start = contextOf(entry, catalogue);
    if (!start) return { record: entry.record, changes: [], together: [], left: reasonToLeave(entry.record)?.label };
    let context = start;
    const changes: UpgradeChange[] = [];

    function apply({ label }: CompiledRewrite, mends: readonly Mend[]): void {
      let { record } = context.own;
      for (const mend of mends) {
        const mended = isDiscreet(mend, context) ? applyMend(record, mend) : undefined;
        if (mended) changes.push({ ...label, mend });
        record = mended ?? record;
      }
      if (record === context.own.record) return;
      context = { ...context, own: { ...context.own, record, ...reader.traitsOf(record) } };
    }

    /** Of several mends to one field only the first fits it, so the others are worked out again. */
    function applyAll(rewrite: CompiledRewrite, mends: readonly Mend[]): void {
      let left = mends;
      for (let round = 0; round < mends.length; round++) {
        const countBefore = changes.length;
        apply(rewrite, left);
        const made = changes.length - countBefore;
        if (made === 0 || made === left.length) return;
        left = rewrite.mends(context);
      }
    }

    const renamed = nameFieldsOf(entry.record).filter(
      (field) => reader.presentForm(field) !== field && start.names.mayRename(field),
    );
    for (let field of renamed) {
      for (const rewrite of renames) {
        const add = rewrite.rename(field, shared);
        if (add !== field) apply(rewrite, [[{ remove: field, add }]]);
        field = add;
      }
    }
    for (const rewrite of doing('change')) applyAll(rewrite, rewrite.mends(context));
    for (const rewrite of doing('finish')) {
      const mends = rewrite.mends(context);
      if (mends.length > 0 && !proposalsOf(context).some(({ holdsBack }) => holdsBack)) applyAll(rewrite, mends);
    }
    return { record: context.own.record, changes, together: changes.length > 0 ? partnersOf(start, renamed) : [] };
  }

  function keysOf(record: MarcRecord): CatalogueKeys {
    const facts = reader.traitsOf(record)?.facts;
    return { name: facts?.key, cited: [...new Set(facts?.references.map(({ key }) => key))] };
  }

  return {
    upgrade,
    keysOf,
    proposals(entry, catalogue) {
      const context = contextOf(entry, catalogue);
      return context ? proposalsOf(context) : [];
    },
    catalogueOf: (records) => ({
      named: (key) => records.filter(({ record }) => keysOf(record).name === key),
      citing: (key) => records.filter(({ record }) => keysOf(record).cited.includes(key)),
    }),
  };
}

function nameFieldsOf(record: MarcRecord): DataField[] {
  return REWRITTEN_NAME_TAGS.flatMap((tag) => dataFields(record, tag));
}

/**
 * Whatever a profile says, a mechanical change never moves private text to another field. Nor does it add dates to a
 * variant that may be a hidden name, or one which the person wants kept back.
 */
function isDiscreet(mend: Mend, { form, cluster, names, lexicon }: RewriteContext): boolean {
  const removesPrivateText = mend.some(({ remove }) => remove && form.field(remove) !== remove);
  if (removesPrivateText && mend.some(({ remove, add }) => add && add.tag !== remove?.tag)) return false;
  const datedVariants = mend.flatMap(({ remove, add }) =>
    remove?.tag === '400' && !hasDates(remove) && add?.subfields && hasDates(add) ? [add] : [],
  );
  if (datedVariants.length === 0) return true;
  const related = [...cluster.records, ...datedVariants.flatMap(names.bearersOf)];
  const isShown = !cluster.records.every(({ isHidden }) => isHidden);
  if (isShown && related.some(({ isHidden }) => isHidden)) return false;
  return !cluster.records.some(({ record }) => isWithheldByWish(record, lexicon, 'name'));
}

function hasDates({ subfields = [] }: Field): boolean {
  return subfields.some(({ code }) => code === 'd');
}

/** The record's copies and other identities, and the records that bear or cite one of the names that changed. */
function partnersOf({ own, cluster, names }: RewriteContext, renamed: readonly DataField[]): string[] {
  const changedNames = renamed.flatMap((field) => [field.tag === '400' ? undefined : field, creatorField(field)]);
  const sharing = changedNames.flatMap((name) =>
    name ? [...names.bearersOf(name), ...names.citationsOf(name).map(({ by }) => by)] : [],
  );
  const partners = [...cluster.records, ...sharing].filter(({ id, isLeft }) => id !== own.id && !isLeft);
  return [...new Set(partners.map(({ id }) => id))];
}

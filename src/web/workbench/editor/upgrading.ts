// The upgrade of one old record in the editor. Its changes go into the open records, and are saved like typed ones.
import { fieldToText, recordToText } from '../../../cataloguing/compose/text.js';
import type { Catalogue, CatalogueRecord, Upgrader } from '../../../cataloguing/upgrade/types.js';
import { createUpgrader } from '../../../cataloguing/upgrade/upgrader.js';
import { headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import type { Profile } from '../../../mapping/load-profile.js';
import { applyMend, type Mend } from '../../../model/mend.js';
import { queryString } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { changedRows, type DifferenceRow, differenceRows } from '../differences/rows.js';
import type { OpenRecord, UpgradeAdvice } from './messages.js';
import { changedTo, findOrOpen, marcOf, profileOfRecord } from './open-record.js';

/** A profile is loaded anew with each release, and so whenever the settings have changed. */
const upgraders = new WeakMap<Profile, Upgrader | undefined>();

export async function upgraderOfRecord(c: WorkbenchContext, id: string | undefined): Promise<Upgrader | undefined> {
  const { settings } = await catalogueOf(c).drafts.context();
  const profile = profileOfRecord(c, id);
  if (!upgraders.has(profile)) upgraders.set(profile, createUpgrader(profile, settings));
  return upgraders.get(profile);
}

interface UpgradeScene {
  readonly upgrader: Upgrader;
  /** The saved records, with the open ones in their place. */
  readonly catalogue: Catalogue;
  readonly own: CatalogueRecord;
  find(id: string): OpenRecord | undefined;
}

function asEntry(open: OpenRecord): CatalogueRecord {
  return { id: open.saved?.id ?? open.key, record: marcOf(open) };
}

async function sceneOf(
  c: WorkbenchContext,
  records: readonly OpenRecord[],
  key: string,
): Promise<UpgradeScene | undefined> {
  const open = records.find((each) => each.key === key);
  const upgrader = await upgraderOfRecord(c, open?.saved?.id);
  if (!open || !upgrader) return undefined;
  // Until a new name is saved, the catalogue cites the old one, and the upgrade would take its links for missing.
  const cited = marcOf({ text: open.citedText ?? open.saved?.text ?? open.text });
  if (upgrader.keysOf(cited).name !== upgrader.keysOf(marcOf(open)).name) return undefined;
  const saved = await catalogueOf(c).drafts.catalogue();
  const entries = records.map(asEntry);
  const unsaved = upgrader.catalogueOf(entries);
  const isClosed = ({ id }: CatalogueRecord): boolean => !entries.some((entry) => entry.id === id);
  const catalogue: Catalogue = {
    named: (name) => [...unsaved.named(name), ...saved.named(name).filter(isClosed)],
    citing: (name) => [...unsaved.citing(name), ...saved.citing(name).filter(isClosed)],
  };
  return { upgrader, catalogue, own: asEntry(open), find: (id) => findOrOpen(c, records, id) };
}

/** The mechanical changes to the record and to all that belong in one save with it, as pairs of before and after. */
function upgradedTogether({ upgrader, catalogue, own, find }: UpgradeScene): [OpenRecord, MarcRecord][] {
  const changed: [OpenRecord, MarcRecord][] = [];
  // A set is iterated to its end, also over what is added on the way.
  const ids = new Set([own.id]);
  for (const id of ids) {
    const open = find(id);
    if (!open) continue;
    const { record, changes, together } = upgrader.upgrade(asEntry(open), catalogue);
    if (changes.length > 0) changed.push([open, record]);
    for (const other of together) ids.add(other);
  }
  return changed;
}

function rowsOfMend(mend: Mend): DifferenceRow[] {
  const textOf = (side: 'remove' | 'add'): string =>
    mend
      .flatMap((edit) => edit[side] ?? [])
      .map(fieldToText)
      .join('\n');
  return changedRows(textOf('remove'), textOf('add'));
}

export async function upgradeAdvice(
  c: WorkbenchContext,
  records: readonly OpenRecord[],
  key: string,
): Promise<UpgradeAdvice> {
  const scene = await sceneOf(c, records, key);
  if (!scene) return { changes: [], others: [], proposals: [] };
  const { upgrader, catalogue, own, find } = scene;
  const { language } = c.var;
  const headingsOf = (ids: readonly string[]): string[] =>
    [...new Set(ids)]
      .flatMap((id) => (id === own.id ? [] : (find(id) ?? [])))
      .map((open) => headingLabel(marcOf(open)));
  return {
    changes: upgrader
      .upgrade(own, catalogue)
      .changes.map(({ message, section, mend }) => ({ message: message[language], section, rows: rowsOfMend(mend) })),
    others: headingsOf(upgradedTogether(scene).map(([open]) => asEntry(open).id)),
    proposals: upgrader.proposals(own, catalogue).map(({ message, section, mends, merge, fields }) => ({
      message: message[language],
      section,
      rows: mends.length > 0 ? mends.flatMap(({ mend }) => rowsOfMend(mend)) : unchangedRows(fields),
      canAccept: mends.length > 0,
      others: headingsOf(mends.map(({ id }) => id)),
      mergeAddress: merge && `/records/${merge.from}/merge${queryString({ into: merge.into })}`,
    })),
  };
}

function unchangedRows(fields: MarcRecord['fields']): DifferenceRow[] {
  const text = fields.map(fieldToText).join('\n');
  return differenceRows(text, text);
}

/** The records after one proposal, given by its place in the advice, or else after the mechanical changes. */
export async function upgradeOpenRecords(
  c: WorkbenchContext,
  records: readonly OpenRecord[],
  key: string,
  proposal: number | undefined,
): Promise<OpenRecord[]> {
  const scene = await sceneOf(c, records, key);
  if (!scene) return [];
  const changed = proposal === undefined ? upgradedTogether(scene) : afterProposal(scene, proposal);
  return changed.map(([open, record]) => {
    // A name that the cataloguer had changed before the upgrade is still a change of name.
    const wasRenamed =
      open.saved && headingLabel(marcOf({ text: open.citedText ?? open.saved.text })) !== headingLabel(marcOf(open));
    return { ...changedTo(c, open, record), citedText: wasRenamed ? open.citedText : recordToText(record) };
  });
}

/** Empty if any of its mends no longer fits, since half of a proposal could leave two records at odds. */
function afterProposal({ upgrader, catalogue, own, find }: UpgradeScene, index: number): [OpenRecord, MarcRecord][] {
  const changed = new Map<string, [OpenRecord, MarcRecord]>();
  for (const { id, mend } of upgrader.proposals(own, catalogue)[index]?.mends ?? []) {
    const open = find(id);
    const record = open && applyMend(changed.get(id)?.[1] ?? marcOf(open), mend);
    if (!open || !record) return [];
    changed.set(id, [open, record]);
  }
  return [...changed.values()];
}

// What the next release will change: the unpublished edits, and the outside links that have come or gone.
import { forEachInSlices } from '../../../cataloguing/draft/slices.js';
import type { CurrentRecord, PendingChange } from '../../../cataloguing/edits/types.js';
import { readSettings } from '../../../dataset/folder.js';
import { entityAt, type Release } from '../../../dataset/release.js';
import { controlValue, type MarcRecord } from '../../../formats/marc/record.js';
import { type PublicForm, publicForm } from '../../../mapping/privacy/public-form.js';
import { currentLinksOf, publishedLinksOf } from '../../../matching/reconcile/outputs/current-links.js';
import { soughtEntityAt } from '../../../matching/reconcile/sought-entity.js';
import { catalogueOf } from '../catalogue.js';
import type { RunningWorkbench, WorkbenchContext } from '../context.js';
import { type LinkDesk, linkDeskOf } from '../links/desk.js';
import { publishesPrivateText, touchesPrivateText } from './private-texts.js';

/** The public sees a `private` record neither before nor after. In a `disclosed` one, private text becomes public. */
export interface ComingEdit extends Omit<PendingChange, 'differences' | 'kind'> {
  readonly kind: PendingChange['kind'] | 'private' | 'disclosed';
}

export interface ComingLink {
  readonly kind: 'linked' | 'unlinked';
  readonly id: string;
  readonly heading: string;
  readonly iri: string;
}

export type ComingChange = ComingEdit | ComingLink;

export interface NextRelease {
  /** The edits up to this revision are listed. */
  readonly revision: number;
  readonly changes: readonly ComingChange[];
}

interface RememberedLists {
  edits?: { readonly live: string; readonly revision: number; readonly changes: readonly ComingEdit[] };
  links?: { readonly stamp: string; readonly changes: readonly ComingLink[] };
}

/** After a mass mend the list takes long to make, so it is kept, and only the records saved since are looked at again. */
function openRememberedLists(_: RunningWorkbench): RememberedLists {
  return {};
}

export async function nextReleaseOf(c: WorkbenchContext): Promise<NextRelease> {
  const { edits, drafts } = catalogueOf(c);
  const remembered = c.var.workbench.shared(openRememberedLists);
  // A preview may otherwise lag behind a mass change.
  await drafts.ready();
  const { edits: revision, live } = edits.revision();

  const known = remembered.edits?.live === live ? remembered.edits : undefined;
  const savedSince = new Set<string>();
  if (known) await forEachInSlices(edits.unpublishedRecords(known.revision), ({ id }) => savedSince.add(id));
  const unchanged = known?.changes.filter(({ id }) => !savedSince.has(id)) ?? [];
  const changed = await comingEdits(c, known?.revision);
  // A record that is saved while the list is being made may be in both.
  const ofEdits = [...new Map([...unchanged, ...changed].map((change) => [change.id, change])).values()];
  remembered.edits = { live, revision, changes: ofEdits };

  const desk = linkDeskOf(c);
  if (!desk) return { revision, changes: ofEdits };
  const stamp = `${live} ${desk.db.stamp()}`;
  const ofLinks = remembered.links?.stamp === stamp ? remembered.links.changes : await comingLinks(desk);
  remembered.links = { stamp, changes: ofLinks };
  return { revision, changes: [...ofEdits, ...ofLinks] };
}

/** The record as the release has it. A copy is found in the entity that it has joined. */
export function publishedRecordOf(release: Release, id: string, record: MarcRecord): MarcRecord | undefined {
  const entity = entityAt(id, release);
  const hasSameNumber = (other: MarcRecord): boolean =>
    ['001', '003'].every((tag) => controlValue(other, tag) === controlValue(record, tag));
  return entity?.records.find(hasSameNumber) ?? (entity?.path === id ? entity.records[0] : undefined);
}

async function comingEdits(c: WorkbenchContext, after: number | undefined): Promise<ComingEdit[]> {
  const { edits, drafts } = catalogueOf(c);
  const { release } = c.var.live;
  const { privacy } = readSettings(c.var.workbench.dataset);
  const forms = new Map<string, PublicForm>();

  /** Judges by the record alone, which is far quicker than a preview. Linking can only withhold more. */
  function mayDisclose({ differences }: PendingChange, current: CurrentRecord, now: MarcRecord): boolean {
    if (!touchesPrivateText(differences, now)) return false;
    const form = forms.get(current.profile) ?? publicForm(edits.profiles()(current.profile), privacy);
    forms.set(current.profile, form);
    return publishesPrivateText(current.record, differences, { now, after: form.record(current.effective, []) });
  }

  const changes: ComingEdit[] = [];
  const doubtful: { change: PendingChange; record: MarcRecord; now: MarcRecord }[] = [];
  await forEachInSlices(edits.unpublished(after), (change) => {
    const current = edits.get(change.id);
    if (!current) return;
    const now = publishedRecordOf(release, change.id, current.record);
    if (now && change.kind === 'changed' && mayDisclose(change, current, now)) {
      doubtful.push({ change, record: current.record, now });
    } else {
      changes.push(listedAs(change, !now && (current.hidden || current.deleted) ? 'private' : change.kind));
    }
  });
  for (const { change, record, now } of doubtful) {
    const afterwards = (await drafts.preview([{ id: change.id, record }]))?.record;
    const discloses = afterwards && publishesPrivateText(record, change.differences, { now, after: afterwards });
    changes.push(listedAs(change, discloses ? 'disclosed' : change.kind));
  }
  return changes;
}

function listedAs({ differences, ...change }: PendingChange, kind: ComingEdit['kind']): ComingEdit {
  return { ...change, kind };
}

async function comingLinks({ db, store, release }: LinkDesk): Promise<ComingLink[]> {
  const changes: ComingLink[] = [];
  await forEachInSlices(db.pathsWithOutcomes(), (path) => {
    const sought = soughtEntityAt(path, release);
    if (sought?.path !== path) return;
    const { heading, sameAs, closeMatch } = sought.card;
    const inRelease = [...sameAs, ...closeMatch];
    const standing = currentLinksOf(sought, store).flatMap(({ iri, status }) => (status === 'proposed' ? [] : iri));
    const added = publishedLinksOf(sought, store).filter((iri) => !inRelease.includes(iri));
    const removed = inRelease.filter((iri) => !sought.recordLinks.includes(iri) && !standing.includes(iri));
    for (const iri of added) changes.push({ kind: 'linked', id: path, heading, iri });
    for (const iri of removed) changes.push({ kind: 'unlinked', id: path, heading, iri });
  });
  return changes;
}

// Finds what one state of the entities publishes that another does not.
import { isDeepStrictEqual } from 'node:util';
import { type Entity, type PackedEntity, unpackRecords } from '../../dataset/entity.js';
import { releaseIds } from '../../dataset/folder.js';
import type { Release } from '../../dataset/release.js';
import type { Workspace } from '../../dataset/workspace.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import type { WithheldTable } from '../../records/store/withheld-table.js';

/** What a build publishes that the live release does not. */
export interface Disclosures {
  entities: number;
  /** In how many entities that were public already each field has new content. */
  readonly byTag: Map<string, number>;
}

export function countDisclosures(disclosures: Disclosures, entity: PackedEntity, before: Entity | undefined): void {
  if (!before) {
    disclosures.entities++;
    return;
  }
  const known = new Set(subfieldsOf(before.records).map(({ text }) => text));
  const added = subfieldsOf(unpackRecords(entity.records)).filter(({ text }) => !known.has(text));
  for (const tag of new Set(added.map((subfield) => subfield.tag))) {
    disclosures.byTag.set(tag, (disclosures.byTag.get(tag) ?? 0) + 1);
  }
}

function subfieldsOf(records: readonly MarcRecord[]): { tag: string; text: string }[] {
  const fields = records.flatMap((record) => record.fields);
  return fields.flatMap(({ tag, subfields = [] }) =>
    subfields.map(({ code, value }) => ({ tag, text: `${tag}${code}${value}` })),
  );
}

/** In words, a hidden record that the old release publishes. */
export function findHiddenRecord(old: Release, withheld: WithheldTable): string | undefined {
  for (const { path, reasons } of withheld.all()) {
    if (reasons.hidden !== undefined && old.entity(path)) return `holds ${path}, which has been hidden since`;
  }
  return undefined;
}

/** In words, an entity of the old release that a later one changed without repeating what it removed. */
export function findWithdrawal(dataset: string, workspace: Workspace, old: Release, live: Release): string | undefined {
  for (const laterId of releaseIds(dataset).filter((id) => id > old.manifest.id)) {
    const later = workspace.openKeptRelease(laterId);
    try {
      for (const { path, confidential } of later.changes()) {
        const oldRecords = confidential ? old.entity(path)?.records : undefined;
        if (oldRecords && !isDeepStrictEqual(oldRecords, live.entity(path)?.records)) {
          return `says something of ${path} that release ${laterId} withdrew`;
        }
      }
    } finally {
      later.close();
    }
  }
  return undefined;
}

/** In words, an entity of the old release that has lost something in its corrected form. */
export function findCorrection(old: Release, corrected: Release): string | undefined {
  for (const { path, after } of corrected.changes()) {
    const before = old.entity(path);
    if (!before) continue;
    const triples = new Set(after?.graph.map((triple) => triple.join(' ')));
    const keepsTriples = before.graph.every((triple) => triples.has(triple.join(' ')));
    if (!keepsTriples || !isDeepStrictEqual(before.records, after?.records)) {
      return `says something of ${path} that has been withheld since`;
    }
  }
  return undefined;
}

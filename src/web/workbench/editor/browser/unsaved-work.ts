import type { OpenRecord } from '../messages.js';
import { type Desk, hasAgreeingSides } from './desk.js';

/** `first` is the record that the page came with: an untouched template is no work to lose. */
export function isUnsaved(record: OpenRecord, first: OpenRecord): boolean {
  if (!hasAgreeingSides(record) || record.problems.length > 0) return true;
  if (record.saved) return record.text !== record.saved.text;
  return record.text !== first.text || JSON.stringify(record.facts) !== JSON.stringify(first.facts);
}

export function hasUnsavedWork(desk: Desk, first: OpenRecord): boolean {
  return desk.state().records.some((record) => isUnsaved(record, first));
}

/** Unsaved work from an earlier visit to this address. */
export interface EarlierWork {
  readonly records: readonly OpenRecord[];
  /**
   * After a reload it is on the desk again. Otherwise it is only offered: the cataloguer may have left it on purpose,
   * and one person's facts must not slip into the next one's record.
   */
  readonly isRestored: boolean;
}

/**
 * Warns before the page is left with unsaved work, and keeps that work through a reload or a new login. It is kept in
 * the tab's own storage, which ends with the tab, since it may hold private notes.
 */
export function guardUnsavedWork(desk: Desk, first: OpenRecord): EarlierWork | undefined {
  let name = storageName();
  const records = readKept(name);
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isRestored = navigation?.type === 'reload' || navigation?.type === 'back_forward';
  if (records && isRestored) desk.reset(records);
  desk.subscribe(() => {
    if (desk.state().changeCount === 0) return;
    try {
      sessionStorage.removeItem(name);
      // The address changes when a new record is saved.
      name = storageName();
      if (hasUnsavedWork(desk, first)) sessionStorage.setItem(name, JSON.stringify(desk.state().records));
    } catch {
      // The storage is full or turned off. The warning below still guards the work.
    }
  });
  window.addEventListener('beforeunload', (event) => {
    if (hasUnsavedWork(desk, first)) event.preventDefault();
  });
  return records && { records, isRestored };
}

function storageName(): string {
  return `unsaved ${location.pathname}`;
}

function readKept(name: string): OpenRecord[] | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

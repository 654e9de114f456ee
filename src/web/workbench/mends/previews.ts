// The previews of mass mends. They hold private fields, so their files lie in a folder that only its owner can read.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { MendPlanSummary } from '../../../cataloguing/mass/plan.js';
import type { RunningWorkbench, Translated } from '../context.js';

export interface MendPreview {
  readonly id: string;
  readonly file: string;
  readonly title: Translated<string>;
  /** Undefined for the upgrade. */
  readonly rule: string | undefined;
  /** Absent until the plan is written. */
  summary?: MendPlanSummary;
  state: 'open' | 'saving' | 'used';
}

export interface MendPreviews {
  add(title: Translated<string>, rule: string | undefined): MendPreview;
  /** Oldest first. */
  all(): readonly MendPreview[];
  close(): void;
}

const PREVIEWS_KEPT = 10;

export function openMendPreviews(_: RunningWorkbench): MendPreviews {
  const folder = mkdtempSync(join(tmpdir(), 'pealdis-mends-'));
  const previews: MendPreview[] = [];

  function dropOldest(): void {
    const index = previews.findIndex(({ summary, state }) => summary && state !== 'saving');
    if (index < 0) return;
    for (const { file } of previews.splice(index, 1)) rmSync(file, { force: true });
  }

  return {
    add(title, rule) {
      if (previews.length >= PREVIEWS_KEPT) dropOldest();
      const id = randomUUID();
      const preview: MendPreview = { id, file: join(folder, `${id}.sqlite`), title, rule, state: 'open' };
      previews.push(preview);
      return preview;
    },
    all: () => previews,
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}

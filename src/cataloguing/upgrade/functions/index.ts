import type { ChangeFunction, ProposeFunction, RenameFunction } from './context.js';
import { HEADING_CHANGES, HEADING_PROPOSALS, HEADING_RENAMES } from './headings.js';
import { IDENTITY_PROPOSALS } from './identities.js';
import { NOTE_PROPOSALS } from './notes.js';
import { MARK_CHANGES, MARK_PROPOSALS } from './pseudonym-marks.js';
import { RULES_MARKERS } from './rules-marker.js';

interface RewriteFunctions {
  readonly leave: Readonly<Record<string, never>>;
  readonly rename: Readonly<Record<string, RenameFunction>>;
  readonly change: Readonly<Record<string, ChangeFunction>>;
  readonly propose: Readonly<Record<string, ProposeFunction>>;
  readonly finish: Readonly<Record<string, ChangeFunction>>;
}

/** The functions that a rewrite can name, by what the rewrite does. */
export const REWRITE_FUNCTIONS: RewriteFunctions = {
  leave: {},
  rename: HEADING_RENAMES,
  change: { ...HEADING_CHANGES, ...MARK_CHANGES },
  propose: { ...HEADING_PROPOSALS, ...IDENTITY_PROPOSALS, ...MARK_PROPOSALS, ...NOTE_PROPOSALS },
  finish: RULES_MARKERS,
};

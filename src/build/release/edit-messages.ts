// What a build says of the cataloguers' edits.
import { formatCount } from '../../platform/counts.js';
import type { EditsOutcome } from '../../records/edits/run-edits.js';
import type { Run } from '../run/run.js';
import { listNumbers } from './apply-withheld.js';

export function sayEditsOutcome({ plan }: Run, { published, conflicts, unclearReturns, heirs }: EditsOutcome): void {
  if (published > 0) plan.say(`Published the edits of ${formatCount(published, 'record')}.`);
  if (conflicts.length > 0) {
    plan.say(
      `The input changes ${formatCount(conflicts.length, 'edited record')} (${listNumbers(conflicts)}). Both versions are kept: choose between them in the workbench.`,
    );
  }
  if (heirs.length > 0) {
    plan.say(
      `Now hidden or partly withheld, because a record merged into it is, and the two are one person: ${formatCount(heirs.length, 'record')} (${listNumbers(heirs)}). The record's history in the workbench names the merged one. To show a hidden record again, choose "Make public" on its page, and publish.`,
    );
  }
  if (unclearReturns.length > 0) {
    plan.say(
      `The input cites ${formatCount(unclearReturns.length, 'composed record')} in 035 (${listNumbers(unclearReturns)}), but in several records, under another name, or in one with edits of its own. Where they are the same, merge them in the workbench.`,
    );
  }
}

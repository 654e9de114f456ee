// Takes the hidden records off the public site without publishing anyone's other edits, since a person who has asked to
// be hidden cannot wait until those are ready.
import { startBuildJob } from '../builds/build-job.js';
import { translated, type WorkbenchContext } from '../context.js';
import { PUBLISH_WORDS } from './words.js';

export function startWithdrawingHidden(c: WorkbenchContext): Response {
  return startBuildJob(c, {
    title: translated(PUBLISH_WORDS, 'withdrawing'),
    back: '/publish',
    options: { publishEdits: 'hidden' },
  });
}

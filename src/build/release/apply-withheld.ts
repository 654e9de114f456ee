// The steps of a build that concern what is withheld, and what the build says of them.
import type { Settings } from '../../dataset/settings/pipeline.js';
import { loosenings } from '../../dataset/settings/withholding.js';
import { detectProfile } from '../../mapping/profile/detect.js';
import { PROFILE_NAMES } from '../../mapping/profile/files.js';
import { formatCount, formatNumber } from '../../platform/counts.js';
import { numberOfPath } from '../../records/store/numbers.js';
import type { Run } from '../run/run.js';
import type { Disclosures } from './disclosure.js';

const NUMBERS_SHOWN = 10;

/** Makes the kept records withhold all that the lasting record does. Returns how many that changed. */
export function enforceWithheld({ state, plan }: Run, remembered: Settings | undefined): number {
  return state.withheld.enforce({
    profileNames: [...PROFILE_NAMES, ...Object.keys(plan.profileFiles)],
    visibilityTurnedOff: remembered?.sierra.visibility !== undefined && plan.settings.sierra.visibility === undefined,
  });
}

/** Gives all kept records the plan's profile. Returns whether any had another. */
export function rereadUnderProfile({ state, plan }: Run): boolean {
  const { profile } = plan.settings;
  const changed = state.changeProfile((firstRecords) => (profile === 'auto' ? detectProfile(firstRecords) : profile));
  if (changed > 0) plan.say(`Read ${formatCount(changed, 'kept record')} again, under the profile ${profile}.`);
  return changed > 0;
}

/** Says how the settings withhold less than they did. Returns whether they do. */
export function sayLoosenings({ plan }: Run, remembered: Settings | undefined): boolean {
  const ways = remembered ? loosenings(remembered, plan.settings) : [];
  if (ways.length > 0) plan.say(`The settings now make more public: ${ways.join('; ')}.`);
  return ways.length > 0;
}

export function sayNotDisclosed({ plan }: Run, paths: readonly string[]): void {
  if (paths.length === 0) return;
  plan.say(`Not disclosed, since the record itself still has the code or the wish: ${listNumbers(paths)}.`);
}

/** `disclosures` is given where the operator has asked for something that may publish more. */
export function sayWhatBecomesPublic({ state, plan }: Run, disclosures: Disclosures | undefined): void {
  const { unhidden } = state.withheld;
  if (unhidden.size > 0) {
    plan.say(
      `Hidden until now, and now public: ${formatCount(unhidden.size, 'record')} (${listNumbers([...unhidden])}).`,
    );
  }
  if (!disclosures) return;
  const parts = [...disclosures.byTag].sort().map(([tag, count]) => `${tag} in ${formatCount(count, 'record')}`);
  if (disclosures.entities > 0) parts.unshift(formatCount(disclosures.entities, 'more entity', 'more entities'));
  plan.say(parts.length > 0 ? `What becomes public: ${parts.join(', ')}.` : 'No record or field becomes public.');
}

export function listNumbers(paths: readonly string[]): string {
  const more = paths.length > NUMBERS_SHOWN ? ` and ${formatNumber(paths.length - NUMBERS_SHOWN)} more` : '';
  return paths.slice(0, NUMBERS_SHOWN).map(numberOfPath).join(', ') + more;
}

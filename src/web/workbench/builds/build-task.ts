// Runs in a job's process: a build or a rollback, which stops wherever a person must decide.
import { isDeepStrictEqual } from 'node:util';
import { type BuildOptions, type BuildResult, build } from '../../../build/build.js';
import type { SettingsChange } from '../../../build/options.js';
import { SafeguardRefusal } from '../../../build/release/safeguards.js';
import { rollback } from '../../../build/rollback.js';
import { isVisibilityWarning } from '../../../build/run/visibility-warning.js';
import { currentReleaseId } from '../../../dataset/folder.js';
import { type Settings, settingsSchema } from '../../../dataset/settings/pipeline.js';
import { loosenings } from '../../../dataset/settings/withholding.js';
import type { JobListeners } from '../jobs/messages.js';
import { type SettingValues, withSettingValues } from '../settings/form-values.js';
import type { BuildEnding, BuildOrder, ComparedSettings, StopCause } from './order.js';

class NeedsDecision extends Error {
  constructor(readonly found: StopCause) {
    super(found.kind);
  }
}

const PASSED_BY_FORCE: readonly StopCause['kind'][] = ['deletion', 'rejection', 'withheld'];

export default async function buildTask(order: BuildOrder, listeners: JobListeners): Promise<BuildEnding> {
  const { dataset, rollBackTo } = order;
  const release = currentReleaseId(dataset);
  const accepted = (order.accepted ?? []).filter((stop) => stop.release === release).map(({ cause }) => cause);
  const force = accepted.some(({ kind }) => PASSED_BY_FORCE.includes(kind));
  try {
    if (rollBackTo === undefined) return { built: await buildAsOrdered(order, { force, accepted }, listeners) };
    listeners.onProgress('Restoring');
    return { rolledBack: await rollback(dataset, { to: rollBackTo, force }) };
  } catch (error) {
    if (!(error instanceof SafeguardRefusal || error instanceof NeedsDecision)) throw error;
    if (error instanceof SafeguardRefusal) listeners.onMessage(error.message);
    return { stop: { cause: error.found, release } };
  }
}

function buildAsOrdered(
  { dataset, upload, settings, options }: BuildOrder,
  { force, accepted }: { force: boolean; accepted: readonly StopCause[] },
  { onMessage, onProgress }: JobListeners,
): Promise<BuildResult> {
  const acceptsVisibility = accepted.some(({ kind }) => kind === 'visibility');
  let mayPublishHidden = false;
  if (upload) process.chdir(upload.folder);
  const buildOptions: BuildOptions & SettingsChange = {
    ...options,
    inputs: upload ? [upload.name] : [],
    out: dataset,
    force,
    changeSettings: settings && ((remembered) => changedSettings(remembered, settings, accepted)),
    onMessage(message) {
      mayPublishHidden ||= isVisibilityWarning(message);
      onMessage(message);
    },
    onProgress(...progress) {
      // The command line only warns of this, after it has published. Here there is someone to ask first.
      if (mayPublishHidden && !acceptsVisibility) throw new NeedsDecision({ kind: 'visibility' });
      onProgress(...progress);
    },
  };
  return build(buildOptions);
}

/** `remembered` includes all that the dataset has ever withheld, which may be more than the form showed. */
function changedSettings(
  remembered: Settings | undefined,
  values: SettingValues,
  accepted: readonly StopCause[],
): Settings {
  const changed = withSettingValues(remembered ?? settingsSchema.parse({}), values);
  if (!remembered) return changed;
  const compared = ({ base, privacy, sierra }: Settings): ComparedSettings => ({ base, privacy, sierra });
  const cause: StopCause = { kind: 'settings', before: compared(remembered), after: compared(changed) };
  const needsDecision = changed.base !== remembered.base || loosenings(remembered, changed).length > 0;
  if (needsDecision && !accepted.some((each) => isDeepStrictEqual(each, cause))) throw new NeedsDecision(cause);
  return changed;
}

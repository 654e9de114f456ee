// Runs in a job's process: writes down what a mass mend would change.
import { openEdits } from '../../../cataloguing/edits/edits.js';
import { type MendPlanSummary, planRuleMends, planUpgrade } from '../../../cataloguing/mass/plan.js';
import { createMendPlan } from '../../../cataloguing/mass/plan-file.js';
import type { JobListeners } from '../jobs/messages.js';

export interface MendPlanOrder {
  readonly dataset: string;
  readonly file: string;
  /** Without a rule, the plan is that of the upgrade. */
  readonly rule: string | undefined;
}

export default async function planTask(
  { dataset, file, rule }: MendPlanOrder,
  { onProgress }: JobListeners,
): Promise<MendPlanSummary> {
  const edits = openEdits(dataset);
  const plan = createMendPlan(file);
  try {
    const planning = { dataset, edits, plan, onProgress };
    return rule === undefined ? planUpgrade(planning) : await planRuleMends(planning, rule);
  } finally {
    plan.close();
    edits.close();
  }
}

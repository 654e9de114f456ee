// Moves a running job's progress bar, and shows the result when there is one.
import { RequestRefused, requestJson } from '../../frame/browser/server.js';
import type { JobState } from '../messages.js';

const PAUSE_MS = 500;

const panel = document.getElementById('job') as HTMLElement;
const step = document.getElementById('job-step') as HTMLElement;
const bar = panel.querySelector('progress') as HTMLProgressElement;

async function follow(): Promise<void> {
  try {
    const state = await requestJson<JobState>(panel.dataset.state ?? '');
    if (state.hasEnded) return location.reload();
    if (step.textContent !== state.text) step.textContent = state.text;
    if (state.percent !== undefined) bar.value = Math.max(bar.value, state.percent);
  } catch (error) {
    // The page itself says why it was refused. A broken connection is tried again.
    if (error instanceof RequestRefused) return location.reload();
  }
  setTimeout(follow, PAUSE_MS);
}

void follow();

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { STATE_FILE } from '../../dataset/source-files.js';
import { UserError } from '../../platform/errors.js';
import { type InMemoryInput, pipelineOf, planRun, type RunOptions } from '../options.js';
import { readSources, type SourcesRead } from './read-sources.js';
import { type Run, startRun } from './run.js';

/** Reads the inputs into a state in a temporary folder, which is gone when `work` ends or the process exits. */
export async function withScratchRun<Result>(
  options: RunOptions & InMemoryInput,
  work: (run: Run, sourcesRead: SourcesRead, folder: string) => Promise<Result>,
): Promise<Result> {
  const plan = planRun(options, pipelineOf(options));
  if (plan.sources.length === 0) throw new UserError('There is nothing to read: name a file, a folder or "-".');
  const folder = mkdtempSync(join(tmpdir(), 'pealdis-'));
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true });
  process.on('exit', removeFolder);
  let run: Run | undefined;
  try {
    run = startRun({ copy: join(folder, STATE_FILE) }, plan, options.rejected);
    const sourcesRead = await readSources(run, { spool: folder, sourcesFolder: folder, full: true });
    return await work(run, sourcesRead, folder);
  } finally {
    await run?.close();
    process.off('exit', removeFolder);
    removeFolder();
  }
}

// No link may lead to an entity that turns out to be rejected. So the targets of links are mapped and checked first,
// and if any is rejected, the records are linked again without it.
import type { LinkInput, Links } from '../../records/link/link.js';
import type { EntityQueue } from '../../records/link/queue.js';
import { loadVocabularies } from './load-vocabularies.js';
import type { BatchOutputs, BatchResult } from './map-batch.js';
import { mapEntities, type Run } from './run.js';

interface LinkOptions {
  /** Called for each linking. */
  readonly input?: () => Omit<LinkInput, 'base'>;
  /** The targets that need checking; by default all. */
  readonly queueTargets?: (links: Links) => EntityQueue;
  /** The targets are mapped anyway, so a caller can have its outputs made of them at the same time. */
  readonly outputs?: BatchOutputs;
  readonly onTargets?: (result: BatchResult) => void;
}

export interface CheckedLinks {
  readonly links: Links;
  /** If so, the links have changed since `onTargets` was called, and what it was given must be thrown away. */
  readonly anyTargetRejected: boolean;
}

export async function linkAndCheck(run: Run, options: LinkOptions = {}): Promise<CheckedLinks> {
  const { linker } = run.state;
  const link = (): Links => linker.link({ base: run.plan.settings.base, accepted: [], ...options.input?.() });

  await loadVocabularies(run);
  run.plan.progress('Linking');
  const links = link();
  const targets = options.queueTargets?.(links) ?? links.queueTargets();
  for await (const result of mapEntities(run, 'Checking links', targets, options.outputs ?? {})) {
    linker.rejections.add(result.rejections);
    options.onTargets?.(result);
  }
  const anyTargetRejected = linker.rejections.count() > 0;
  return { links: anyTargetRejected ? link() : links, anyTargetRejected };
}

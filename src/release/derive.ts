import { openRelease, type Release } from '../dataset/release.js';
import { forgetConfidential } from '../dataset/release-writer.js';
import type { Plan } from './options.js';
import { startThread } from './threads.js';

type Write = (release: Release, previous: Release | undefined) => Promise<void>;

/** What a release holds besides its entities, the slowest first. */
const PARTS = {
  store: async (): Promise<Write> => (await import('../store/write.js')).writeStore,
  dumps: async (): Promise<Write> => (await import('../dumps/write.js')).writeDumps,
  search: async (): Promise<Write> => (await import('../search/write.js')).writeSearch,
};

export interface PartRequest {
  readonly part: keyof typeof PARTS;
  readonly folder: string;
  readonly previous: string | undefined;
}

/** For fewer entities, starting threads costs more than they save. */
const FEWEST_FOR_THREADS = 2000;

/** Writes the store, the dumps and the search index of the release in `folder`, from its entities file. */
export async function deriveParts(
  folder: string,
  previous: string | undefined,
  entities: number,
  plan: Pick<Plan, 'threads' | 'progress'>,
  meanwhile: () => Promise<void> = async () => {},
): Promise<void> {
  plan.progress('Writing the store, search index and dumps');
  const requests = Object.keys(PARTS).map((part) => ({ part, folder, previous }) as PartRequest);
  if (plan.threads === 1 || entities < FEWEST_FOR_THREADS) {
    for (const request of requests) await writePart(request);
    await meanwhile();
  } else {
    const threads = requests.map((request) => ({ request, thread: startThread<PartRequest, void>('derive-thread') }));
    try {
      await Promise.all([...threads.map(({ thread, request }) => thread.call(request).then(thread.stop)), meanwhile()]);
    } finally {
      await Promise.all(threads.map(({ thread }) => thread.stop()));
    }
  }
  forgetConfidential(folder);
}

export async function writePart({ part, folder, previous }: PartRequest): Promise<void> {
  const write = await PARTS[part]();
  const release = openRelease(folder);
  const before = previous === undefined ? undefined : openRelease(previous);
  try {
    await write(release, before);
  } finally {
    release.close();
    before?.close();
  }
}

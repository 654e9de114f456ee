// The files that users have dropped, until a job has read them. Each has a folder of its own in `private/uploads`.
import { randomUUID } from 'node:crypto';
import { createWriteStream, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { layout } from '../../../dataset/folder.js';
import { isYamlFile } from '../../../dataset/settings/read-pipeline.js';
import { errorCode } from '../../../platform/errors.js';
import { listFolder } from '../../../platform/file-tree.js';
import type { RunningWorkbench } from '../context.js';

export interface UploadedFile {
  readonly id: string;
  readonly owner: string;
  /** A job works in this folder, so that its messages call the file by its name alone. */
  readonly folder: string;
  readonly name: string;
}

export interface UploadStore {
  /** Undefined if there are more than `mostBytes`. */
  receive(
    owner: string,
    givenName: string,
    content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    mostBytes: number,
  ): Promise<UploadedFile | undefined>;
  find(owner: string, id: string): UploadedFile | undefined;
  remove(id: string): void;
  close(): void;
}

/** A job writes what it gives back into this folder of its upload. No upload has such a name. */
export const RESULT_FOLDER = '.result';

const KEPT_MS = 4 * 3_600_000;
const MOST_FILES_OF_A_USER = 10;
const LONGEST_NAME = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A name that is one plain file on every system, and that no reader takes for a pipeline file or standard input. */
export function safeUploadName(given: string): string {
  const lastPart = given.normalize('NFC').split(/[/\\]/).at(-1) ?? '';
  const plain = [...lastPart.replace(/[^\p{L}\p{N} ._()-]/gu, '_')].slice(-LONGEST_NAME).join('');
  const name = plain.replace(/^[ .-]+|[ .]+$/g, '') || 'file';
  if (WINDOWS_DEVICE.test(name)) return `_${name}`;
  return isYamlFile(name) ? `${name}.txt` : name;
}

export function openUploads({ dataset }: RunningWorkbench): UploadStore {
  const parent = join(layout.private(dataset), 'uploads');
  const uploads = new Map<string, UploadedFile>();
  removeLeftovers(parent);

  function remove(id: string): void {
    const upload = uploads.get(id);
    uploads.delete(id);
    if (upload) rmSync(upload.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  return {
    async receive(owner, givenName, content, mostBytes) {
      const earlier = [...uploads.values()].filter((each) => each.owner === owner);
      for (const { id } of earlier.slice(0, 1 - MOST_FILES_OF_A_USER)) remove(id);
      const id = randomUUID();
      const upload = { id, owner, folder: join(parent, `${process.pid}-${id}`), name: safeUploadName(givenName) };
      mkdirSync(upload.folder, { recursive: true });
      uploads.set(id, upload);
      setTimeout(() => remove(id), KEPT_MS).unref();

      let bytes = 0;
      async function* withinLimit(): AsyncGenerator<Uint8Array> {
        for await (const chunk of content) {
          bytes += chunk.length;
          if (bytes > mostBytes) return;
          yield chunk;
        }
      }
      try {
        await pipeline(withinLimit, createWriteStream(join(upload.folder, upload.name)));
      } catch (error) {
        remove(id);
        throw error;
      }
      if (bytes > mostBytes) remove(id);
      return uploads.get(id);
    },
    find: (owner, id) => (uploads.get(id)?.owner === owner ? uploads.get(id) : undefined),
    remove,
    close() {
      for (const id of uploads.keys()) remove(id);
    },
  };
}

/** A workbench that was killed leaves its folders behind. Their names start with the number of its process. */
function removeLeftovers(parent: string): void {
  for (const name of listFolder(parent)) {
    if (!isOtherRunningProcess(Number.parseInt(name, 10))) rmSync(join(parent, name), { recursive: true, force: true });
  }
}

function isOtherRunningProcess(pid: number): boolean {
  if (!(pid > 0) || pid === process.pid) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

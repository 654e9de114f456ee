import type { StateFile } from './schema.js';

/** Named texts that one build leaves for the next. */
export interface Memos {
  read(name: string): string | undefined;
  write(name: string, value: string): void;
}

export function openMemos(stateFile: StateFile): Memos {
  function read(name: string): string | undefined {
    return stateFile.forReading().prepare<[string], string>('SELECT value FROM memo WHERE name = ?').pluck().get(name);
  }
  return {
    read,
    write(name, value) {
      if (read(name) === value) return;
      stateFile.forWriting().prepare('REPLACE INTO memo (name, value) VALUES (?, ?)').run(name, value);
    },
  };
}

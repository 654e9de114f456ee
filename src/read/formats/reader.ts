import type { Decoding } from '../encodings/decoder.js';
import type { Intake } from '../intake.js';

/** Cuts a file's bytes into records for the intake. It throws a `UserError` only to refuse the whole file. */
export interface Reader {
  write(bytes: Buffer): void;
  /** May return why the file holds no record. */
  end(): string | undefined;
}

export type CreateReader = (intake: Intake, decoding: Decoding) => Reader;

// The single user's way in: a secret that only the workbench's own terminal shows.
import { newSecret, secretDigest } from './sessions.js';

export interface OneTimeLink {
  /** The secret that is waiting to be used, or else a new one. */
  secret(): string;
  /** True once for each secret. */
  redeem(secret: string): boolean;
}

const LIFETIME_MS = 3_600_000;

export function createOneTimeLink(now = Date.now): OneTimeLink {
  let waiting: { secret: string; expires: number } | undefined;
  return {
    secret() {
      if (!waiting || now() > waiting.expires) waiting = { secret: newSecret(), expires: now() + LIFETIME_MS };
      return waiting.secret;
    },
    redeem(secret) {
      if (!waiting || now() > waiting.expires) return false;
      if (secretDigest(secret) !== secretDigest(waiting.secret)) return false;
      waiting = undefined;
      return true;
    },
  };
}

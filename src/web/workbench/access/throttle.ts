// Slows down the guessing of passwords.

export interface Throttle {
  /** 0 if a try is allowed now. */
  secondsToWait(key: string): number;
  /** Counts a try as failed. It is called before the password is checked, so that tries made at once count too. */
  count(key: string): void;
  /** Takes back one try, which turned out right. */
  takeBack(key: string): void;
  forget(key: string): void;
}

const FIRST_WAIT_MS = 30_000;
const LONGEST_WAIT_MS = 15 * 60_000;
const FORGOTTEN_AFTER_MS = 60 * 60_000;

/** After `freeTries` failures, each further one doubles the wait. */
export function createThrottle(freeTries: number, now = Date.now): Throttle {
  const failures = new Map<string, { count: number; last: number }>();

  function forgetOldFailures(): void {
    for (const [key, { last }] of failures) {
      if (now() - last > FORGOTTEN_AFTER_MS) failures.delete(key);
    }
  }

  return {
    secondsToWait(key) {
      const failed = failures.get(key);
      if (!failed || failed.count < freeTries) return 0;
      const wait = Math.min(FIRST_WAIT_MS * 2 ** (failed.count - freeTries), LONGEST_WAIT_MS);
      return Math.max(0, Math.ceil((failed.last + wait - now()) / 1000));
    },
    count(key) {
      forgetOldFailures();
      failures.set(key, { count: (failures.get(key)?.count ?? 0) + 1, last: now() });
    },
    takeBack(key) {
      const failed = failures.get(key);
      if (failed && failed.count > 0) failed.count--;
    },
    forget(key) {
      failures.delete(key);
    },
  };
}

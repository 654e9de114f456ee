// Who is logged in. Sessions live in memory only, so no file or backup holds a way in.
import { createHash, randomBytes } from 'node:crypto';
import { userInfo } from 'node:os';
import type { Account, AccountStore, StoredAccount } from '../../../dataset/accounts.js';

export interface WorkbenchUser extends Account {
  /** Came in by the one-time link, and has no account. Such a user is an administrator. */
  readonly isSingleUser: boolean;
}

export interface Sessions {
  /** Returns the session's secret, for the cookie. Without an account it is the single user's. */
  start(account?: StoredAccount): string;
  /** Undefined if the session is unknown or has ended. */
  userOf(secret: string | undefined): WorkbenchUser | undefined;
  end(secret: string | undefined): void;
}

interface Session {
  /** As it was at the login. */
  readonly account: StoredAccount | undefined;
  readonly started: number;
  lastSeen: number;
}

const HOUR_MS = 3_600_000;
const LONGEST_IDLE_MS = 8 * HOUR_MS;
const LONGEST_SESSION_MS = 24 * HOUR_MS;

export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** Secrets are compared by their digests, so that the time of a comparison tells nothing of them. */
export function secretDigest(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export function createSessions(accounts: AccountStore, now = Date.now): Sessions {
  const sessions = new Map<string, Session>();
  const singleUserName = systemUserName();

  function hasExpired({ started, lastSeen }: Session): boolean {
    return now() - lastSeen > LONGEST_IDLE_MS || now() - started > LONGEST_SESSION_MS;
  }

  function currentUser({ account }: Session): WorkbenchUser | undefined {
    if (!account) {
      if (!accounts.isEmpty()) return undefined;
      const agency = accounts.singleUserAgency() ?? '';
      return { name: singleUserName, agency, role: 'administrator', isSingleUser: true };
    }
    // Each hash has a salt of its own, so this also ends the session of an account that was removed and made again.
    const current = accounts.find(account.name);
    if (current?.passwordHash !== account.passwordHash) return undefined;
    return { name: current.name, agency: current.agency, role: current.role, isSingleUser: false };
  }

  return {
    start(account) {
      for (const [digest, session] of sessions) {
        if (hasExpired(session)) sessions.delete(digest);
      }
      const secret = newSecret();
      sessions.set(secretDigest(secret), { account, started: now(), lastSeen: now() });
      return secret;
    },
    userOf(secret = '') {
      const digest = secretDigest(secret);
      const session = sessions.get(digest);
      if (!session) return undefined;
      const user = hasExpired(session) ? undefined : currentUser(session);
      if (user) session.lastSeen = now();
      else sessions.delete(digest);
      return user;
    },
    end(secret = '') {
      sessions.delete(secretDigest(secret));
    },
  };
}

function systemUserName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name.
    return 'owner';
  }
}

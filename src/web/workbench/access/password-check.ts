// Every check of a password passes the throttles here.
import { accountKey, type StoredAccount } from '../../../dataset/accounts.js';
import type { WorkbenchContext } from '../context.js';
import { passwordMatches } from './passwords.js';
import { secretDigest } from './sessions.js';
import { createThrottle, type Throttle } from './throttle.js';

export interface PasswordCheck {
  /** Present if the password is right. */
  readonly account?: StoredAccount;
  /** Present if the password was not looked at. */
  readonly secondsToWait?: number;
}

const FREE_TRIES_OF_A_NAME = 5;
/** More, because a whole library may share one address. */
const FREE_TRIES_OF_AN_ADDRESS = 50;

function openThrottles(): Record<'byName' | 'byAddress', Throttle> {
  return { byName: createThrottle(FREE_TRIES_OF_A_NAME), byAddress: createThrottle(FREE_TRIES_OF_AN_ADDRESS) };
}

export async function checkPassword(c: WorkbenchContext, name: string, password: string): Promise<PasswordCheck> {
  const { workbench } = c.var;
  const { byName, byAddress } = workbench.shared(openThrottles);
  const account = workbench.accounts.find(name);
  // A new password lifts the wait, so that an administrator can help someone who is locked out.
  const nameKey = secretDigest(`${accountKey(name)} ${account?.passwordHash}`);
  const address = c.env.incoming.socket.remoteAddress ?? '';
  const secondsToWait = Math.max(byName.secondsToWait(nameKey), byAddress.secondsToWait(address));
  if (secondsToWait > 0) return { secondsToWait };

  byName.count(nameKey);
  byAddress.count(address);
  if (!(await passwordMatches(password, account?.passwordHash))) return {};
  byName.forget(nameKey);
  byAddress.takeBack(address);
  return { account };
}

import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { AccountError, SHORTEST_PASSWORD } from '../../../dataset/accounts.js';

export interface ScryptCost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

/** One of OWASP's equally strong settings: the one that takes 32 MB. A hash names its own, so this can be raised. */
const COST: ScryptCost = { N: 2 ** 15, r: 8, p: 3 };
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const MOST_MEMORY = 256 * 1024 * 1024;

/** Gives `scrypt:N:r:p:salt:key`. */
export async function hashPassword(password: string, cost = COST): Promise<string> {
  if ([...password].length < SHORTEST_PASSWORD) throw new AccountError('password');
  const salt = randomBytes(SALT_BYTES);
  const key = await deriveKey(password, salt, cost);
  return ['scrypt', cost.N, cost.r, cost.p, salt.toString('base64'), key.toString('base64')].join(':');
}

/** Without a hash it takes as long as with one, so that the time does not tell which accounts exist. */
export async function passwordMatches(password: string, hash: string | undefined): Promise<boolean> {
  if (hash === undefined) {
    await deriveKey(password, randomBytes(SALT_BYTES), COST);
    return false;
  }
  const [, N, r, p, salt = '', key = ''] = hash.split(':');
  const derived = await deriveKey(password, Buffer.from(salt, 'base64'), { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, 'base64'));
}

function deriveKey(password: string, salt: Buffer, cost: ScryptCost): Promise<Buffer> {
  // Keyboards differ in whether õ is one character or two.
  const normalized = password.normalize('NFKC');
  return new Promise((resolve, reject) => {
    scrypt(normalized, salt, KEY_BYTES, { ...cost, maxmem: MOST_MEMORY }, (error, key) => {
      if (error) reject(error);
      else resolve(key);
    });
  });
}

// The command `users`. A running workbench follows each change at once.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Account,
  type AccountRole,
  type AccountStore,
  checkAccount,
  openAccounts,
} from '../../../dataset/accounts.js';
import { checkDataset, layout } from '../../../dataset/folder.js';
import { ACCOUNTS_FILE } from '../../../dataset/lasting-files.js';
import { claimFolder } from '../../../dataset/workspace.js';
import { hashPassword } from '../access/passwords.js';

export interface NewUser {
  readonly name: string;
  readonly agency: string;
  /** By default the first account is an administrator, and later ones are cataloguers. */
  readonly role?: AccountRole | undefined;
  readonly password: string;
}

/** What is left out stays as it is. */
export type UserChanges = Partial<Omit<NewUser, 'name'>>;

function withAccounts<Result>(dataset: string, work: (accounts: AccountStore) => Result): Result {
  checkDataset(dataset);
  const accounts = openAccounts(dataset);
  try {
    return work(accounts);
  } finally {
    accounts.close();
  }
}

export async function listUsers(dataset: string): Promise<Account[]> {
  checkDataset(dataset);
  const hasFile = existsSync(join(layout.private(dataset), ACCOUNTS_FILE.name));
  return hasFile ? withAccounts(dataset, (accounts) => accounts.list()) : [];
}

/** The folder may be a new one, so that a team's workbench never runs without accounts. */
export async function addUser(dataset: string, { name, agency, role, password }: NewUser): Promise<Account> {
  checkAccount({ name, agency, role: role ?? 'cataloguer' });
  const passwordHash = await hashPassword(password);
  claimFolder(dataset);
  return withAccounts(dataset, (accounts) => {
    const account = { name, agency, role: role ?? (accounts.isEmpty() ? 'administrator' : 'cataloguer') };
    accounts.add({ ...account, passwordHash });
    return account;
  });
}

export async function changeUser(
  dataset: string,
  name: string,
  { agency, role, password }: UserChanges,
): Promise<void> {
  const passwordHash = typeof password === 'string' ? await hashPassword(password) : undefined;
  withAccounts(dataset, (accounts) => accounts.change(name, { agency, role, passwordHash }));
}

export async function removeUser(dataset: string, name: string): Promise<void> {
  withAccounts(dataset, (accounts) => accounts.remove(name));
}

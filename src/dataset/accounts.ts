// The workbench's accounts, in `private/accounts.sqlite`. A dataset without accounts has a single user.
import { join } from 'node:path';
import { UserError } from '../platform/errors.js';
import { openDatabase } from '../platform/sqlite.js';
import { damageError } from './file-checks.js';
import { currentReleaseId, layout } from './folder.js';
import { ACCOUNTS_FILE, lastingFileProblem } from './lasting-files.js';

export const ACCOUNT_ROLES = ['cataloguer', 'administrator'] as const;
export type AccountRole = (typeof ACCOUNT_ROLES)[number];

export interface Account {
  /** What the person logs in with, and what the history shows. */
  readonly name: string;
  /** The MARC organization code of the person's library, for the 040. */
  readonly agency: string;
  readonly role: AccountRole;
}

export interface StoredAccount extends Account {
  readonly passwordHash: string;
}

export interface AccountStore {
  list(): Account[];
  isEmpty(): boolean;
  /** Upper and lower case make no difference. */
  find(name: string): StoredAccount | undefined;
  add(account: StoredAccount): void;
  change(name: string, changes: Partial<Omit<StoredAccount, 'name'>>): void;
  remove(name: string): void;
  singleUserAgency(): string | undefined;
  setSingleUserAgency(agency: string): void;
  close(): void;
}

export const SHORTEST_PASSWORD = 12;

const ACCOUNT_PROBLEMS = {
  name: 'A user name has up to 64 letters, digits, full stops, hyphens, underscores and @ signs.',
  agency: 'An agency code starts with a letter, and has up to 16 Latin letters, digits, hyphens, colons and slashes.',
  role: `The role must be ${ACCOUNT_ROLES.join(' or ')}.`,
  password: `A password needs at least ${SHORTEST_PASSWORD} characters.`,
  taken: 'There already is an account of that name.',
  unknown: 'There is no account of that name.',
  noAdministrator: 'One of the accounts must be an administrator.',
};
export type AccountProblem = keyof typeof ACCOUNT_PROBLEMS;

export class AccountError extends UserError {
  constructor(readonly problem: AccountProblem) {
    super(ACCOUNT_PROBLEMS[problem]);
  }
}

const USER_NAME = /^[\p{L}\p{N}][\p{L}\p{N}.@_-]{0,63}$/u;
/** ISO 15511 allows these characters, and MARC's own codes keep within them. */
const AGENCY_CODE = /^[A-Za-z][A-Za-z\d:/-]{0,15}$/;

const SCHEMA = `
  -- key is the name in lower case.
  CREATE TABLE IF NOT EXISTS account (
    key TEXT PRIMARY KEY, name TEXT NOT NULL, agency TEXT NOT NULL, role TEXT NOT NULL, password_hash TEXT NOT NULL
  );
  -- One row at most: the agency code of the user who comes in by a link.
  CREATE TABLE IF NOT EXISTS single_user (id INTEGER PRIMARY KEY CHECK (id = 1), agency TEXT NOT NULL)`;

export function isAgencyCode(text: string): boolean {
  return AGENCY_CODE.test(text);
}

/** The form in which two spellings of a user name are equal. */
export function accountKey(name: string): string {
  return name.trim().normalize('NFC').toLowerCase();
}

export function checkAccount({ name, agency, role }: Account): void {
  if (!USER_NAME.test(name.normalize('NFC'))) throw new AccountError('name');
  if (!isAgencyCode(agency)) throw new AccountError('agency');
  if (!ACCOUNT_ROLES.includes(role)) throw new AccountError('role');
}

/** Nothing is cached, so a running workbench sees at once what the command `users` changes. */
export function openAccounts(dataset: string): AccountStore {
  const file = join(layout.private(dataset), ACCOUNTS_FILE.name);
  // A new file in the place of a lost one would hide the loss from `verify`.
  const problem = lastingFileProblem(dataset, currentReleaseId(dataset) ?? 0, ACCOUNTS_FILE);
  if (problem) throw damageError(dataset, file, problem);
  const db = openDatabase(file);
  try {
    db.pragma('secure_delete = ON');
    db.exec(SCHEMA);
  } catch (error) {
    db.close();
    throw error;
  }
  const selectAll = db.prepare<[], Account>('SELECT name, agency, role FROM account ORDER BY key');
  const selectOne = db.prepare<[string], StoredAccount>(
    'SELECT name, agency, role, password_hash AS passwordHash FROM account WHERE key = ?',
  );
  const selectAgency = db.prepare<[], { agency: string }>('SELECT agency FROM single_user');
  const find = (name: string): StoredAccount | undefined => selectOne.get(accountKey(name));

  function existing(name: string): StoredAccount {
    const account = find(name);
    if (!account) throw new AccountError('unknown');
    return account;
  }

  function write(account: StoredAccount): void {
    checkAccount(account);
    const row = { ...account, key: accountKey(account.name) };
    db.prepare('REPLACE INTO account VALUES (:key, :name, :agency, :role, :passwordHash)').run(row);
  }

  /** A team without an administrator could not change its own settings or accounts. */
  function keepingAnAdministrator(change: () => void): void {
    db.transaction(() => {
      change();
      const accounts = selectAll.all();
      const hasAdministrator = accounts.some(({ role }) => role === 'administrator');
      if (accounts.length > 0 && !hasAdministrator) throw new AccountError('noAdministrator');
    }).immediate();
  }

  return {
    list: () => selectAll.all(),
    isEmpty: () => selectAll.get() === undefined,
    find,
    add: (account) =>
      keepingAnAdministrator(() => {
        if (find(account.name)) throw new AccountError('taken');
        write(account);
      }),
    change: (name, changes) =>
      keepingAnAdministrator(() => {
        const account = existing(name);
        write({
          name: account.name,
          agency: changes.agency ?? account.agency,
          role: changes.role ?? account.role,
          passwordHash: changes.passwordHash ?? account.passwordHash,
        });
      }),
    remove: (name) =>
      keepingAnAdministrator(() => {
        db.prepare('DELETE FROM account WHERE key = ?').run(accountKey(existing(name).name));
      }),
    singleUserAgency: () => selectAgency.get()?.agency,
    setSingleUserAgency(agency) {
      if (!isAgencyCode(agency)) throw new AccountError('agency');
      db.prepare('REPLACE INTO single_user VALUES (1, ?)').run(agency);
    },
    close: () => db.close(),
  };
}

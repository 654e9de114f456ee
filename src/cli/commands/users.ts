import { Argument, type Command, Option } from 'commander';
import { ACCOUNT_ROLES, AccountError, type AccountRole, accountKey, checkAccount } from '../../dataset/accounts.js';
import { addUser, changeUser, listUsers, removeUser } from '../../web/workbench/accounts/users.js';
import { readNewPassword } from '../password.js';
import { say } from '../terminal.js';

const ACTIONS = ['list', 'add', 'change', 'password', 'remove'] as const;

interface Options {
  readonly agency?: string;
  readonly role?: AccountRole;
}

const EXAMPLES = `
Examples:
  pealdis users names                              list the accounts
  pealdis users names add anu --agency ErRR        the first account is an administrator
  pealdis users names change kalev --role administrator
  pealdis users names password kalev
  pealdis users names remove kalev

"add" and "password" ask for the password, or read it from standard input.`;

export function define(command: Command): void {
  command
    .description('list and change the accounts of the workbench')
    .argument('<dir>', 'the dataset folder; for "add" also a new one')
    .addArgument(new Argument('[action]', 'what to do').choices(ACTIONS).default('list'))
    .argument('[name]', 'the user name')
    .option('--agency <code>', 'the MARC code of the user’s library, for field 040')
    .addOption(
      new Option('--role <role>', 'an administrator also changes settings and accounts').choices(ACCOUNT_ROLES),
    )
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(
  dataset: string,
  action: (typeof ACTIONS)[number],
  name: string | undefined,
  { agency, role }: Options,
  command: Command,
): Promise<void> {
  const hasOptions = agency !== undefined || role !== undefined;
  if (hasOptions && action !== 'add' && action !== 'change') {
    command.error('error: --agency and --role go with "add" and "change"');
  }
  if (action === 'list') return printUsers(dataset);
  if (name === undefined) command.error(`error: "${action}" needs a user name`);

  if (action === 'add') {
    if (agency === undefined) command.error('error: "add" needs --agency, such as --agency ErRR');
    checkAccount({ name, agency, role: role ?? 'cataloguer' });
    const added = await addUser(dataset, { name, agency, role, password: await readNewPassword() });
    say(`Added ${name}, ${added.role} at ${agency}.`);
  } else if (action === 'change') {
    if (!hasOptions) command.error('error: "change" needs --agency or --role');
    await changeUser(dataset, name, { agency, role });
    say(`Changed ${name}.`);
  } else if (action === 'password') {
    const accounts = await listUsers(dataset);
    const exists = accounts.some((account) => accountKey(account.name) === accountKey(name));
    if (!exists) throw new AccountError('unknown');
    await changeUser(dataset, name, { password: await readNewPassword() });
    say(`Changed the password of ${name}, whose sessions have ended.`);
  } else {
    await removeUser(dataset, name);
    say(`Removed ${name}, whose sessions have ended.`);
  }
}

async function printUsers(dataset: string): Promise<void> {
  const accounts = await listUsers(dataset);
  for (const { name, agency, role } of accounts) console.log([name, agency, role].join('\t'));
  if (accounts.length === 0) say(`${dataset} has no accounts, so its workbench lets one user in by a link.`);
}

// A password never comes as an argument, which other users of the machine and the shell's history would see.
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { UserError } from '../platform/errors.js';

/** At a terminal it is asked for twice, and not shown. Otherwise it is the first line of standard input. */
export async function readNewPassword(): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: nowhere, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const { value, done } = await lines.next();
    if (terminal) process.stderr.write('\n');
    if (done) throw new UserError('No password was given. Type it at a terminal, or send it on standard input.');
    return value;
  }
  try {
    const password = await ask('New password: ');
    if (terminal && password !== (await ask('The same again: '))) throw new UserError('The two passwords differ.');
    return password;
  } finally {
    reader.close();
  }
}

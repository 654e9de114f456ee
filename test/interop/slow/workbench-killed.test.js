import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { openEdits } from '../../../dist/cataloguing/edits/edits.js';
import { mrk, record } from '../../support/records.js';
import { CLI, pealdis } from '../../support/run.js';
import { addAccounts, datasetOf, logIn, TEAM } from '../../support/workbench.js';

const person = (number) => record(`001 a${number}`, '003 ErRR', `100 1# $aKask, Mari,$d${1000 + number}-`);
const SAVES_AT_MOST = 40;

test('ten cataloguers save while a file is loaded, and kill -9 loses no save that was answered', async () => {
  const dataset = await datasetOf([person(0)]);
  const cataloguers = Array.from({ length: 10 }, (_, n) => ({ name: `user${n}`, agency: 'ErTUR', role: 'cataloguer' }));
  await addAccounts(dataset, [...TEAM, ...cataloguers]);
  const server = spawn(process.execPath, [CLI, 'workbench', dataset, '--port', '0']);
  onTestFinished(() => server.kill());
  const [line] = await once(server.stdout, 'data');
  const service = { url: /http:\/\/127\.0\.0\.1:\d+\//.exec(line)[0] };

  const anu = await logIn(service);
  const upload = await anu.upload('more.mrk', mrk(...Array.from({ length: 500 }, (_, number) => person(number))));
  let summary;
  const loading = anu.jobResult(await anu.post('/files', { upload })).then((page) => {
    summary = page;
  });
  const answered = [];
  async function save(user, heading) {
    const copied = await (await user.postJson('/editor/copy', { key: 'new', text: `100 1# $a ${heading}` })).json();
    const answer = await (await user.postJson('/editor/save', { records: [copied.record], decisions: {} })).json();
    expect(answer.outcome, JSON.stringify(answer)).toBe('saved');
    answered.push(heading);
  }
  await Promise.all(
    cataloguers.map(async ({ name }) => {
      const user = await logIn(service, name);
      for (let count = 0; !summary && count < SAVES_AT_MOST; count++) await save(user, `Lepik, ${name} ${count}`);
      await loading;
      await save(user, `Lepik, ${name} last`);
    }),
  );
  server.kill('SIGKILL');
  await once(server, 'close');

  expect(summary).toContain('Release 2 is published');
  const edits = openEdits(dataset);
  onTestFinished(() => edits.close());
  expect([...edits.unpublished()].map(({ heading }) => heading).sort()).toEqual(answered.sort());
  expect((await pealdis(['verify', dataset])).status).toBe(0);
});

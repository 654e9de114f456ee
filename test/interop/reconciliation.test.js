import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { freePorts } from '../../bench/server.js';
import { person } from '../support/pipeline.js';
import { scratch } from '../support/run.js';
import { buildRecords, startServer } from '../support/serve.js';
import { shared } from './support/shared.js';

let service;
let manifest;
beforeAll(async () => {
  const dataset = await buildRecords([
    person(
      '1',
      '$aMägi, Arvo,$d1913-2004',
      '024 7# $a0000000121032683$2isni',
      '500 1# $wr$iAlternate identity:$aRoos, Juhan',
    ),
    person('2', '$aMägi, Arvo,$d1935-', '374 ## $aEngineers'),
    person('3', '$aRoos, Juhan'),
    person('4', '$aTšehhov, Anton,$d1860-1904'),
  ]);
  service = new URL('reconcile', (await startServer(dataset)).url).href;
  manifest = await json(service);
});

async function json(address, form) {
  return (await fetch(address, form && { method: 'POST', body: new URLSearchParams(form) })).json();
}

function officialSchemas() {
  const folder = shared('reference/reconciliation-0.2/schemas');
  const ajv = addFormats(new Ajv({ strict: false, validateSchema: false }));
  for (const name of readdirSync(folder)) {
    const { $schema: _, id: __, ...schema } = JSON.parse(readFileSync(join(folder, name), 'utf8'));
    // The manifest refers to this one only for authentication, which the service does not have.
    if (name === 'openapi.json') {
      ajv.addSchema(
        { definitions: { securityDefinitions: { additionalProperties: false } } },
        'http://swagger.io/v2/schema.json',
      );
    } else ajv.addSchema(schema, name);
  }
  return (name, answer) => (ajv.validate(`${name}.json`, answer) ? [] : ajv.errors);
}

it('gives answers that the official schemas accept', async () => {
  const faults = officialSchemas();
  expect(faults('manifest', manifest)).toEqual([]);
  expect(faults('manifest', { ...manifest, versions: [] })).not.toEqual([]);
  const examples = shared('reference/reconciliation-0.2/examples/reconciliation-query-batch');
  const batches = readdirSync(examples, { recursive: true }).filter((name) => name.endsWith('.json'));
  const own = JSON.stringify({ q0: { query: 'Mägi, Arvo' }, q1: { query: 'Roos, Juhan' } });
  for (const queries of [own, ...batches.map((name) => readFileSync(join(examples, name), 'utf8'))]) {
    const answer = await json(service, { queries });
    expect(faults('reconciliation-result-batch', answer)).toEqual([]);
    expect(Object.keys(answer)).toEqual(Object.keys(JSON.parse(queries)));
  }
  for (const [what, plural] of Object.entries({ entity: 'entities', property: 'properties', type: 'types' })) {
    const answer = await json(`${service}/suggest/${what}?prefix=r`);
    expect(answer.result).not.toEqual([]);
    expect(faults(`suggest-${plural}-response`, answer)).toEqual([]);
  }
  const proposal = await json(`${service}/properties?type=person&limit=50`);
  expect(faults('data-extension-property-proposal', proposal)).toEqual([]);
  const extended = await json(service, {
    extend: JSON.stringify({ ids: ['xx/1', 'xx/3'], properties: proposal.properties }),
  });
  expect(extended.rows['xx/1'].pseudonym).toEqual([{ id: 'xx/3', name: 'Roos, Juhan' }]);
  expect(faults('data-extension-response', extended)).toEqual([]);
});

const PATIENCE = { timeout: 240_000, interval: 500 };

/** Gives the function that calls one of its commands. */
async function startOpenRefine() {
  const [port] = await freePorts(1);
  const args = ['-i', '127.0.0.1', '-p', String(port), '-d', scratch(), '-x', 'refine.headless=true'];
  // The command is a script that starts Java, so its whole group of processes must end.
  const child = spawn('openrefine', args, { detached: true, stdio: 'ignore' });
  await once(child, 'spawn');
  onTestFinished(() => process.kill(-child.pid, 'SIGKILL'));
  const commands = `http://127.0.0.1:${port}/command/core`;
  const { token } = await vi.waitFor(() => json(`${commands}/get-csrf-token`), PATIENCE);
  return (command, query, body) =>
    fetch(`${commands}/${command}?${new URLSearchParams({ ...query, csrf_token: token })}`, {
      ...(body && { method: 'POST', body }),
      redirect: 'manual',
    });
}

it('reconciles and extends a table in OpenRefine', async () => {
  const call = await startOpenRefine();
  const upload = new FormData();
  upload.set(
    'project-file',
    new Blob(['name\tborn\nArvo Magi\t1935\nMägi, Arvo\t\nЧехов, Антон\t1860\nNobody, Known\t1900\n']),
    'a.tsv',
  );
  upload.set('format', 'text/line-based/*sv');
  upload.set('options', JSON.stringify({ encoding: 'UTF-8', separator: '\t' }));
  const created = await call('create-project-from-upload', {}, upload);
  const project = new URL(created.headers.get('Location'), service).searchParams.get('project');
  const operate = async (command, form) => {
    await call(command, { project }, new URLSearchParams({ engine: '{"facets":[],"mode":"row-based"}', ...form }));
    await vi.waitFor(
      async () => expect((await (await call('get-processes', { project })).json()).processes).toEqual([]),
      PATIENCE,
    );
    return (await call('get-rows', { project, limit: 10 })).json();
  };

  const guessed = await call('guess-types-of-column', { project, columnName: 'name', service }, new URLSearchParams());
  expect((await guessed.json()).types[0]).toMatchObject({ id: 'person' });

  const { identifierSpace, schemaSpace, defaultTypes } = manifest;
  const columnDetails = [{ column: 'born', propertyName: 'Birth year', propertyID: 'birthYear' }];
  const config = { mode: 'standard-service', service, identifierSpace, schemaSpace, autoMatch: true, columnDetails };
  const { rows, pool } = await operate('reconcile', {
    columnName: 'name',
    config: JSON.stringify({ ...config, type: defaultTypes[0] }),
  });
  const judged = rows.map(({ cells }) => pool.recons[cells[0].r]);
  expect(judged.map(({ m }) => m?.id)).toEqual(['xx/2', undefined, 'xx/4', undefined]);
  expect(judged[1].c.map(({ id }) => id)).toEqual(['xx/1', 'xx/2']);

  const extension = JSON.stringify({ properties: [{ id: 'deathYear', name: 'Death year' }] });
  const extending = {
    baseColumnName: 'name',
    endpoint: service,
    identifierSpace,
    schemaSpace,
    columnInsertIndex: 1,
    extension,
  };
  const extended = await operate('extend-data', extending);
  expect(extended.rows[2].cells.map((cell) => cell?.v)).toContain(1904);
});

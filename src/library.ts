// The functions that the package exports. Each checks its arguments, and passes them on to the code that does the work.
import * as backingUp from './build/backup.js';
import * as building from './build/build.js';
import * as converting from './build/convert.js';
import * as inMemory from './build/convert-records.js';
import * as rollingBack from './build/rollback.js';
import type { Summary } from './build/summary.js';
import * as validating from './build/validate.js';
import * as verifying from './build/verify/verify.js';
import * as merging from './cataloguing/merge/merge.js';
import * as upgrading from './cataloguing/upgrade/upgrade.js';
import type { Account } from './dataset/accounts.js';
import * as tables from './formats/tables/table.js';
import type { ReadEvent, ReadOptions } from './input/read/events.js';
import * as reading from './input/read/inputs.js';
import * as schemas from './library-options.js';
import { checkArguments } from './library-options.js';
import * as duplicating from './matching/duplicates/find-duplicates.js';
import * as headings from './matching/headings/link-headings.js';
import * as matching from './matching/match/match-table.js';
import * as links from './matching/reconcile/outputs/formats.js';
import * as reconciling from './matching/reconcile/reconcile.js';
import { asUserError } from './platform/errors.js';
import * as exporting from './publish/export/export.js';
import * as pushing from './publish/push/push.js';
import * as datasets from './query/open-dataset.js';
import * as querying from './query/sparql/query.js';
import type { AnswerFormatName } from './query/sparql/results/formats.js';
import * as serving from './web/site/serve.js';
import * as users from './web/workbench/accounts/users.js';
import type { WorkbenchOptions, WorkbenchService } from './web/workbench/workbench.js';

/** Turns records into RDF, linked and checked against the model's shapes. */
export async function convert(options: converting.ConvertOptions): Promise<Summary> {
  checkArguments('convert', { options: [schemas.convertOptions, options] });
  return converting.convert(options).catch(throwAsUserError);
}

/** Turns records in memory into RDF/JS quads: linked to each other, checked, and without what is private. */
export async function convertRecords(
  records: inMemory.RecordsInMemory,
  options: inMemory.ConvertRecordsOptions = {},
): Promise<inMemory.ConvertedRecords> {
  checkArguments('convertRecords', {
    records: [schemas.records, records],
    options: [schemas.convertRecordsOptions, options],
  });
  return inMemory.convertRecords(records, options).catch(throwAsUserError);
}

/** Writes the quality report of the inputs. It may quote hidden notes, so it is for the catalogue's owner. */
export async function validate(options: validating.ValidateOptions): Promise<validating.ValidateResult> {
  checkArguments('validate', { options: [schemas.validateOptions, options] });
  return validating.validate(options).catch(throwAsUserError);
}

/** Makes a dataset folder, or updates the dataset that is there. */
export async function build(options: building.BuildOptions): Promise<building.BuildResult> {
  checkArguments('build', { options: [schemas.buildOptions, options] });
  return building.build(options).catch(throwAsUserError);
}

/** Publishes the content of an earlier release again, as a new release. */
export async function rollback(
  dataset: string,
  options: rollingBack.RollbackOptions = {},
): Promise<rollingBack.RollbackResult> {
  checkArguments('rollback', { dataset: [schemas.name, dataset], options: [schemas.rollbackOptions, options] });
  return rollingBack.rollback(dataset, options).catch(throwAsUserError);
}

/** Checks every file of a dataset, and with `repair` makes the damaged ones again from the kept records. */
export async function verify(dataset: string, options: verifying.VerifyOptions = {}): Promise<verifying.VerifyResult> {
  checkArguments('verify', { dataset: [schemas.name, dataset], options: [schemas.verifyOptions, options] });
  return verifying.verify(dataset, options).catch(throwAsUserError);
}

/** Makes a checked copy of a dataset, private records included. A build may be running meanwhile. */
export async function backup(dataset: string, options: backingUp.BackupOptions): Promise<backingUp.BackupResult> {
  checkArguments('backup', { dataset: [schemas.name, dataset], options: [schemas.backupOptions, options] });
  return backingUp.backup(dataset, options).catch(throwAsUserError);
}

/** Opens a dataset's live release, to look entities up and to search. */
export function openDataset(dataset: string): datasets.Dataset {
  checkArguments('openDataset', { dataset: [schemas.name, dataset] });
  let opened: datasets.Dataset;
  try {
    opened = datasets.openDataset(dataset);
  } catch (error) {
    throw asUserError(error);
  }
  return {
    ...opened,
    entity(id) {
      checkArguments('entity', { id: [schemas.text, id] });
      return opened.entity(id);
    },
    search(text, options = {}) {
      checkArguments('search', { text: [schemas.text, text], options: [schemas.searchOptions, options] });
      return opened.search(text, options);
    },
  };
}

/** Answers a SPARQL query, as text in chunks. Without a format, a graph comes as Turtle and anything else as a table. */
export async function* queryDataset(
  dataset: string,
  query: string,
  format?: AnswerFormatName,
  options: querying.QueryOptions = {},
): AsyncGenerator<string> {
  checkArguments('queryDataset', {
    dataset: [schemas.name, dataset],
    query: [schemas.text, query],
    format: [schemas.answerFormat, format],
    options: [schemas.queryOptions, options],
  });
  yield* withUserErrors(querying.queryDataset(dataset, query, format, options));
}

/** A dataset's live release as one document, in chunks. */
export async function* exportDataset(
  dataset: string,
  options: exporting.ExportOptions,
): AsyncGenerator<string | Uint8Array> {
  checkArguments('exportDataset', { dataset: [schemas.name, dataset], options: [schemas.exportOptions, options] });
  yield* withUserErrors(exporting.exportDataset(dataset, options));
}

/** Publishes a dataset over HTTP, and follows its releases. */
export async function serve(dataset: string, options: Partial<serving.ServeOptions> = {}): Promise<serving.Service> {
  checkArguments('serve', { dataset: [schemas.name, dataset], options: [schemas.serveOptions, options] });
  const address = { port: options.port ?? 3000, host: options.host ?? '127.0.0.1' };
  return serving.serve(dataset, { ...options, ...address }).catch(throwAsUserError);
}

/** Runs the cataloguers' web application on a dataset folder, or on a new one. */
export async function workbench(dataset: string, options: Partial<WorkbenchOptions> = {}): Promise<WorkbenchService> {
  checkArguments('workbench', { dataset: [schemas.name, dataset], options: [schemas.workbenchOptions, options] });
  // Few programs need it, so the others do not wait for its screens to load.
  const application = await import('./web/workbench/workbench.js');
  const address = { port: options.port ?? 3001, host: options.host ?? '127.0.0.1', url: options.url ?? undefined };
  return application.workbench(dataset, { ...options, ...address }).catch(throwAsUserError);
}

/** The accounts of a dataset's workbench. */
export async function listUsers(dataset: string): Promise<Account[]> {
  checkArguments('listUsers', { dataset: [schemas.name, dataset] });
  return users.listUsers(dataset).catch(throwAsUserError);
}

/** Makes an account for the workbench. The folder may be a new one. */
export async function addUser(dataset: string, user: users.NewUser): Promise<Account> {
  checkArguments('addUser', { dataset: [schemas.name, dataset], user: [schemas.newUser, user] });
  return users.addUser(dataset, user).catch(throwAsUserError);
}

/** Changes an account's agency code, role or password. A new password ends its sessions. */
export async function changeUser(dataset: string, name: string, changes: users.UserChanges): Promise<void> {
  checkArguments('changeUser', {
    dataset: [schemas.name, dataset],
    name: [schemas.name, name],
    changes: [schemas.userChanges, changes],
  });
  return users.changeUser(dataset, name, changes).catch(throwAsUserError);
}

/** Removes an account, and so ends its sessions. */
export async function removeUser(dataset: string, name: string): Promise<void> {
  checkArguments('removeUser', { dataset: [schemas.name, dataset], name: [schemas.name, name] });
  return users.removeUser(dataset, name).catch(throwAsUserError);
}

/** Makes a graph in an external store hold the dataset's live release. */
export async function push(dataset: string, options: pushing.PushOptions): Promise<pushing.PushResult> {
  checkArguments('push', { dataset: [schemas.name, dataset], options: [schemas.pushOptions, options] });
  return pushing.push(dataset, options).catch(throwAsUserError);
}

/** Reads MARC files, folders and archives, in batches of events. Each event is one record, or why it is unusable. */
export async function* readInputs(inputs: readonly string[], options: ReadOptions = {}): AsyncGenerator<ReadEvent[]> {
  checkArguments('readInputs', { inputs: [schemas.paths, inputs], options: [schemas.readOptions, options] });
  yield* withUserErrors(reading.readInputs(inputs, options));
}

/** Loads each catalogue onto those before it, merging the duplicates. */
export async function mergeCatalogues(
  inputs: readonly string[],
  options: merging.MergeOptions = {},
): Promise<merging.Merged> {
  checkArguments('mergeCatalogues', { inputs: [schemas.paths, inputs], options: [schemas.mergeOptions, options] });
  return merging.mergeCatalogues(inputs, options).catch(throwAsUserError);
}

/** Rewrites old records to their profile's present rules, and lists what a cataloguer must confirm. */
export async function upgradeRecords(
  inputs: readonly string[],
  options: upgrading.UpgradeOptions = {},
): Promise<upgrading.Upgraded> {
  checkArguments('upgradeRecords', { inputs: [schemas.paths, inputs], options: [schemas.upgradeOptions, options] });
  return upgrading.upgradeRecords(inputs, options).catch(throwAsUserError);
}

/** Reads a CSV, TSV or xlsx table as a spreadsheet program saves it. */
export async function readTable(file: string, options: tables.TableOptions): Promise<tables.Table> {
  checkArguments('readTable', { file: [schemas.name, file], options: [schemas.tableOptions, options] });
  return tables.readTable(file, options).catch(throwAsUserError);
}

/** Every row of a table, with what a dataset says of its name. */
export async function* matchTable(
  dataset: string,
  table: tables.Table,
  options: matching.MatchTableOptions,
): AsyncGenerator<string[]> {
  checkArguments('matchTable', {
    dataset: [schemas.name, dataset],
    table: [schemas.table, table],
    options: [schemas.matchOptions, options],
  });
  yield* withUserErrors(matching.matchTable(dataset, table, options));
}

/** The entities of a dataset that may be the same, the likeliest pairs first. */
export function* findDuplicates(
  dataset: string,
  options: duplicating.DuplicatesOptions = {},
): Generator<duplicating.DuplicatePair> {
  checkArguments('findDuplicates', { dataset: [schemas.name, dataset], options: [schemas.duplicatesOptions, options] });
  try {
    yield* duplicating.findDuplicates(dataset, options);
  } catch (error) {
    throw asUserError(error);
  }
}

/** Bibliographic records as one MARC document, in chunks, with `$0` and `$1` added to the headings that match. */
export async function* linkHeadings(
  dataset: string,
  inputs: readonly string[],
  options: headings.LinkHeadingsOptions = {},
): AsyncGenerator<Uint8Array> {
  checkArguments('linkHeadings', {
    dataset: [schemas.name, dataset],
    inputs: [schemas.paths, inputs],
    options: [schemas.linkHeadingsOptions, options],
  });
  yield* withUserErrors(headings.linkHeadings(dataset, inputs, options));
}

/** Finds outside identifiers for a dataset's entities, and keeps them for its next build. */
export async function reconcile(
  dataset: string,
  options: reconciling.ReconcileOptions,
): Promise<reconciling.ReconcileSummary> {
  checkArguments('reconcile', { dataset: [schemas.name, dataset], options: [schemas.reconcileOptions, options] });
  return reconciling.reconcile(dataset, options).catch(throwAsUserError);
}

export interface WriteLinksOptions {
  /** Is told how many entities a Mix'n'match catalogue leaves out. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** Keeps the private fields of MARC records. */
  readonly includePrivate?: boolean | undefined;
}

/** A dataset's outside links in one of their forms, in chunks. */
export function* writeLinks(
  dataset: string,
  format: links.LinkFormat,
  options: WriteLinksOptions = {},
): Generator<string | Uint8Array> {
  checkArguments('writeLinks', {
    dataset: [schemas.name, dataset],
    format: [schemas.linkFormat, format],
    options: [schemas.linkOptions, options],
  });
  try {
    yield* links.writeLinks(dataset, format, options);
  } catch (error) {
    throw asUserError(error);
  }
}

function throwAsUserError(error: unknown): never {
  throw asUserError(error);
}

async function* withUserErrors<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item> {
  try {
    yield* items;
  } catch (error) {
    throw asUserError(error);
  }
}

// What `import … from 'pealdis'` gives. docs/library.md describes it. Each type that a signature uses is exported too.
export type { BackupOptions, BackupResult } from './build/backup.js';
export type { BuildOptions, BuildResult } from './build/build.js';
export type { ConvertOptions, Sink } from './build/convert.js';
export type { ConvertedRecords, ConvertRecordsOptions, RecordsInMemory } from './build/convert-records.js';
export type { RunOptions } from './build/options.js';
export type { RollbackOptions, RollbackResult } from './build/rollback.js';
export type { SeverityCounts } from './build/run/quality-report.js';
export type { OutcomeCounts, Summary } from './build/summary.js';
export type { ValidateOptions, ValidateResult } from './build/validate.js';
export type { RepairOptions } from './build/verify/repair.js';
export type { DamagedFile, VerifyOptions, VerifyResult } from './build/verify/verify.js';
export type { FieldChange } from './cataloguing/merge/combine.js';
export type { MergeList, MergeLogEntry, ReviewEntry } from './cataloguing/merge/lists.js';
export type { MergeCounts, Merged, MergeOptions } from './cataloguing/merge/merge.js';
export type {
  UpgradedRecordLabel,
  UpgradeList,
  UpgradeLogEntry,
  UpgradeReviewEntry,
} from './cataloguing/upgrade/lists.js';
export type { UpgradeCounts, Upgraded, UpgradeOptions } from './cataloguing/upgrade/upgrade.js';
export type { Account, AccountRole } from './dataset/accounts.js';
export type { Manifest } from './dataset/release.js';
export type { Publication } from './dataset/settings/publication.js';
export type { StoreSettings } from './dataset/settings/stores.js';
export type { ControlField, DataField, Field, MarcRecord, Subfield } from './formats/marc/record.js';
export type { MarcFormatName } from './formats/marc/writers/index.js';
export type { RdfFormatName } from './formats/rdf/writers/index.js';
export type { GridRow } from './formats/tables/grid.js';
export type { Table, TableOptions } from './formats/tables/table.js';
export type {
  OaiHeader,
  Origin,
  ReadEvent,
  ReadOptions,
  ReadWarning,
  RecordEvent,
  RejectedEvent,
  StoredFields,
} from './input/read/events.js';
export * from './library.js';
export type { DuplicatePair, DuplicatesOptions } from './matching/duplicates/find-duplicates.js';
export type { HeadingOutcome, HeadingStatus } from './matching/headings/link-field.js';
export type { HeadingEntry, LinkedRecordOutcome, LinkHeadingsOptions } from './matching/headings/link-headings.js';
export type { MatchClue } from './matching/match/clues.js';
export type { MatchColumns, MatchTableOptions } from './matching/match/match-table.js';
export type { MatchStatus } from './matching/match/verdict.js';
export type { DecisionCounts } from './matching/reconcile/decisions.js';
export type { OutsideFileCounts, OutsideFileOptions } from './matching/reconcile/files/compare-file.js';
export type { Decision } from './matching/reconcile/links/settle.js';
export type { Lookups } from './matching/reconcile/lookup.js';
export type { LinkStatus } from './matching/reconcile/outputs/current-links.js';
export type { LinkFormat } from './matching/reconcile/outputs/formats.js';
export type { ReconcileOptions, ReconcileSummary } from './matching/reconcile/reconcile.js';
export type { ServiceOptions } from './matching/reconcile/services.js';
export type { EntityCard } from './model/card.js';
export type { Conventions } from './model/conventions.js';
export type { Severity } from './model/finding.js';
export type { EntityKind } from './model/kinds.js';
export { UserError } from './platform/errors.js';
export type { Clock } from './platform/http/client.js';
export type { OutsideSourceName } from './publish/dumps/outside-links.js';
export type { EntityTableName } from './publish/dumps/tables.js';
export type { ExportFormat, ExportOptions } from './publish/export/export.js';
export type { Credentials } from './publish/push/credentials.js';
export type { ExternalStore, StoreOverrides } from './publish/push/external-store.js';
export { externalStore } from './publish/push/external-store.js';
export type { StorePreset } from './publish/push/presets.js';
export type { PushOptions, PushResult } from './publish/push/push.js';
export type { PushListeners } from './publish/push/transfer.js';
export type { ReportFormat } from './quality/report/formats.js';
export type { Dataset, EntityDescription, SearchOptions } from './query/open-dataset.js';
export type { EntitySummary, SearchEntry } from './query/search/entry.js';
export type { SearchFilters } from './query/search/filters.js';
export type { SearchHit } from './query/search/hit.js';
export type { SearchResults } from './query/search/search.js';
export type { QueryOptions } from './query/sparql/query.js';
export type { AnswerFormatName, ResultFormatName } from './query/sparql/results/formats.js';
export type { LedgerEntry, Outcome } from './records/store/ledger.js';
export type { ServeOptions, Service } from './web/site/serve.js';
export type { QueryLimits } from './web/site/sparql/limits.js';
export type { SparqlOptions } from './web/site/sparql/routes.js';
export type { NewUser, UserChanges } from './web/workbench/accounts/users.js';
export type { WorkbenchOptions, WorkbenchService } from './web/workbench/workbench.js';

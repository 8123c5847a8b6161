export { BackgroundJob } from './background-job.js';
export { backUp } from './backup/back-up.js';
export type { Summary as BackupSummary } from './backup/file-format.js';
export { readBackupFile } from './backup/read-file.js';
export { restore } from './backup/restore.js';
export { chunks, chunksByWeight, groupBy, unique } from './collections.js';
export { type Environment, SettingsReader } from './config/settings-reader.js';
export {
  type EngineAddresses,
  type MeilisearchAddress,
  type Neo4jAddress,
  type PlatformSettings,
  platformSettingsOf,
  readEnvironment,
} from './config/settings.js';
export { openDatabase } from './database.js';
export { ApiError, codeOf, messageOf, MissingInput, RETRY_AFTER_SECONDS, StartupError } from './errors.js';
export { connectGraph } from './graph/connect.js';
export type { Idempotency } from './graph/idempotency.js';
export { concurrentEdit } from './graph/graph-errors.js';
export type { Graph } from './graph/graph.js';
export { graphDate, type Run, runForRows } from './graph/run.js';
export { Lease } from './graph/lease.js';
export { statement, type Statement } from './graph/statements.js';
export { Trigger } from './graph/trigger.js';
export { type Html, html } from './html.js';
export { readBuiltPage } from './http/console-files.js';
export type { DataVersion } from './http/conditional-reply.js';
export { ResponseCache } from './http/response-cache.js';
export { Body } from './http/body.js';
export { Contract, type Operation } from './http/contract.js';
export type { Authorise } from './http/dispatch.js';
export { download } from './http/downloads.js';
export type { FailureFormat } from './http/send-reply.js';
export { etagOf } from './http/etags.js';
export type { Feed } from './http/event-stream.js';
export type { UploadedFile } from './http/form-body.js';
export { assertPortFree, listen, listenForService } from './http/listen.js';
export { type GaugeReading, Metrics } from './http/metrics.js';
export type { Call, Caller, Handlers } from './http/operation.js';
export type { Service } from './http/service.js';
export { eachItem } from './http/validation-errors.js';
export { parseDate } from './iso-dates.js';
export { parseJson } from './json.js';
export { bestVariant, byLanguage, fallbackOrder, fallbackStepsOf } from './language/fallback.js';
export { languageMismatch, usualScript } from './language/scripts.js';
export { baseLanguage, languageName, parseLanguage } from './language/tags.js';
export type { Head } from './log/head.js';
export type { Change, LogWriter } from './log/log-writer.js';
export { resolveRevision } from './log/resolve-revision.js';
export type { Approval, AtRevision, Past, Version } from './log/past.js';
export { RevisionLog } from './log/revision-log.js';
export { createLogger, type Logger } from './logger.js';
export { assertHeapAvailable, HEAP_BYTES } from './memory/heap.js';
export { assertResponseFits } from './memory/json-bytes.js';
export { jsonLength, parsedBytes } from './memory/sizes.js';
export { forEachInSeries, forEachOverlapped, forEachPaced, mapPaced } from './pacing.js';
export { PACKAGE, packageFile } from './package-files.js';
export { RateLimiter } from './rate-limiter.js';
export { Keyring } from './sealing/keyring.js';
export { IdempotencyRecords } from './sealing/idempotency-records.js';
export type { SealedRecords } from './sealing/sealed-records.js';
export type { Vault } from './sealing/vault.js';
export { SharedLookups } from './shared-lookups.js';
export { looksLikeDate, POWER_OF_TEN } from './sheets/damage.js';
export type { DateOrder } from './sheets/dates.js';
export { readPackagedSheets } from './sheets/package-sheets.js';
export { rejectedRows } from './sheets/rejected-rows.js';
export { type Place, placeName, SheetReport } from './sheets/sheet-report.js';
export { type CellParser, FORMAT_AS_TEXT, type SheetRow } from './sheets/sheet-row.js';
export { type Header, REJECTION_COLUMNS, ROWS_SEARCHED_FOR_HEADER, Sheet } from './sheets/sheet.js';
export { displayText, invalidSheet, normaliseHeader, type Table, type TableRow } from './sheets/table.js';
export { type LabelledTable, readFiles } from './sheets/upload-files.js';
export type { OutputSheet } from './sheets/writing/output.js';
export { writeCsv } from './sheets/writing/write-csv.js';
export { writeWorkbook } from './sheets/writing/write-workbook.js';
export { Teardown } from './teardown.js';
export { normaliseText } from './text.js';
export { firstFew, formatMegabytes, pluralise, quoted } from './wording.js';

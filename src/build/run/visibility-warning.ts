// Warns where the hidden records of a file cannot be told from the others.
import type { SierraSettings } from '../../dataset/settings/privacy.js';
import type { MarcRecord } from '../../formats/marc/record.js';
import type { ReadWarning } from '../../input/read/events.js';
import { isSierraExport, sierraReader } from '../../mapping/privacy/sierra.js';
import { isDeletion } from '../../records/store/deletions.js';

const NO_VISIBILITY =
  'this looks like an export from Sierra, and its hidden records would be published. Leave them out of the export, or say in a pipeline file where their code is, as in "sierra: { visibility: 907 $v }"';
const CODE_NOT_FOUND = 'WARNING: sierra.visibility says';

/** Says so if the hidden records of a file cannot be told from the others. */
export function visibilityWarning(firstRecords: readonly MarcRecord[], places: SierraSettings): string | undefined {
  if (!places.visibility) return firstRecords.some(isSierraExport) ? NO_VISIBILITY : undefined;
  const readCodes = sierraReader(places);
  const records = firstRecords.filter((record) => !isDeletion(record));
  if (records.length === 0 || records.some((record) => readCodes(record).hasCode)) return undefined;
  return `${CODE_NOT_FOUND} that the code of a hidden record is in ${places.visibility}, but no record at the start of this file has that subfield. If it has hidden records, they are published, except those that a dataset already holds as hidden. Correct the setting, or the export`;
}

/** Tells Sierra's own export from another catalogue's file in the same dataset, which rightly has no code. */
export function namesWrongSubfield(firstRecords: readonly MarcRecord[], { visibility }: SierraSettings): boolean {
  if (!visibility) return false;
  return firstRecords.some(
    (record) => isSierraExport(record) || record.fields.some(({ tag }) => visibility.startsWith(tag)),
  );
}

/** Whether the warning says that a file lacks the subfield that `sierra.visibility` names. */
export function isCodeNotFound({ message }: ReadWarning): boolean {
  return message.startsWith(CODE_NOT_FOUND);
}

/** Whether a line that a run says holds one of the warnings of `visibilityWarning`. */
export function isVisibilityWarning(line: string): boolean {
  return line.includes(NO_VISIBILITY) || line.includes(CODE_NOT_FOUND);
}

// Gives composed records their numbers.
import type { MarcRecord } from '../../formats/marc/record.js';
import { pathOf } from '../../formats/rdf/iris.js';
import { UserError } from '../../platform/errors.js';
import { DEFAULT_OWN_AGENCY, ownNumber, positionOfNumber } from '../../records/edits/own-numbers.js';
import { agencyOfPath, controlNumber, numberOfPath } from '../../records/store/numbers.js';
import type { EditedDataset } from './current-record.js';

/** As a MARC organization code or an ISIL is written. */
const AGENCY_CODE = /^[A-Za-z][A-Za-z0-9-]{1,15}$/;

export function ownAgency({ log }: Pick<EditedDataset, 'log'>): string {
  return log.readMemo('agency') ?? DEFAULT_OWN_AGENCY;
}

/** Records that have a number keep it. */
export function setOwnAgency({ log, live }: EditedDataset, code: string): void {
  if (!AGENCY_CODE.test(code)) {
    throw new UserError(
      `"${code}" is not an agency code: use 2 to 16 letters, digits or hyphens, starting with a letter.`,
    );
  }
  const agency = agencyOfPath(pathOf(code, ''));
  for (const { path } of live.kept.all()) {
    if (agencyOfPath(path) !== agency || positionOfNumber(numberOfPath(path)) > 0) continue;
    throw new UserError(`The catalogue numbers its records under ${code}, as in ${path}. Choose a code of your own.`);
  }
  log.writeMemo('agency', code);
}

/** Takes the next number, within a write. The release is asked too, since the log may be an older one from a backup. */
export function takeOwnNumber({ log, live }: EditedDataset): { agency: string; number: string; path: string } {
  const agency = ownAgency({ log });
  const last = Math.max(Number(log.readMemo('last number') ?? 0), live.applied.mark('highest number'));
  for (let position = last + 1; ; position++) {
    const number = ownNumber(position);
    const path = pathOf(agency, number);
    if (isPathTaken({ log, live }, path)) continue;
    log.writeMemo('last number', String(position));
    return { agency, number, path };
  }
}

/** The path that a copied record has by its own 001 and 003. */
export function freePathOf(edited: EditedDataset, record: MarcRecord): string {
  const agency = controlNumber(record, '003');
  const number = controlNumber(record, '001');
  if (!agency || !number) throw new UserError('A copied record can keep its number only if it has a 001 and a 003.');
  const path = pathOf(agency, number);
  if (isPathTaken(edited, path)) {
    throw new UserError(
      `The dataset has, or has had, the record ${path}. Open that one, or remove the 001 and the 003.`,
    );
  }
  return path;
}

function isPathTaken({ log, live }: EditedDataset, path: string): boolean {
  return Boolean(log.latest(path) || live.kept.byPath(path) || live.lasting(path) || live.release()?.gone(path));
}

// The changes for the catalogue to load: all that it has not taken back, published or not, with their private fields.
import { dataFields, headingLabel, type MarcRecord, subfieldValue } from '../../formats/marc/record.js';
import { marcDocument } from '../../formats/marc/writers/document.js';
import { MARC_FORMATS, type MarcFormatName } from '../../formats/marc/writers/index.js';
import { csvLine } from '../../formats/tables/csv.js';
import { isDeletion } from '../../records/store/deletions.js';
import { headingIdentity, numberOfPath } from '../../records/store/numbers.js';
import type { Edits } from './edits.js';
import type { RecordId } from './types.js';

/** A heading that the catalogue's bibliographic records may still use. */
export interface ChangedHeading {
  readonly id: RecordId;
  readonly number: string;
  readonly before: string;
  /** Empty for a deleted record. */
  readonly after: string;
  readonly change: 'changed' | 'merged' | 'deleted';
}

/** Makes a spreadsheet read the file as UTF-8. */
const BYTE_ORDER_MARK = '\ufeff';

/** A record that the format cannot hold is an error, unless `onOmitted` takes the message. */
export function changesAsMarc(
  edits: Edits,
  format: MarcFormatName,
  onOmitted?: (message: string) => void,
): Iterable<Uint8Array> {
  function* records(): Generator<MarcRecord> {
    for (const { record } of edits.forCatalogue()) yield record;
  }
  return marcDocument(MARC_FORMATS[format], records(), onOmitted);
}

export function* changedHeadings(edits: Edits): Generator<ChangedHeading> {
  for (const { id, record, before } of edits.forCatalogue()) {
    if (!before) continue;
    const common = { id, number: numberOfPath(id), before: headingLabel(before) };
    if (isDeletion(record)) {
      const [note] = dataFields(record, '682');
      const after = (note && subfieldValue(note, 'a')) ?? '';
      yield { ...common, after, change: after === '' ? 'deleted' : 'merged' };
    } else if (headingIdentity(record) !== headingIdentity(before)) {
      yield { ...common, after: headingLabel(record), change: 'changed' };
    }
  }
}

export function* changedHeadingsCsv(edits: Edits): Generator<string> {
  yield BYTE_ORDER_MARK + csvLine(['number', 'change', 'before', 'after']);
  for (const { number, change, before, after } of changedHeadings(edits))
    yield csvLine([number, change, before, after]);
}

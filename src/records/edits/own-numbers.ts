// The numbers of composed records. The letters keep them apart from a catalogue's, which a repository's notice of
// deletion names without their agency.
import { dataFields, type MarcRecord } from '../../formats/marc/record.js';
import { pathOf } from '../../formats/rdf/iris.js';
import { withoutSpaces } from '../store/numbers.js';

export const DEFAULT_OWN_AGENCY = 'Pealdis';

const DIGITS = 7;
const OWN_NUMBER = /^pd(\d{7,9})$/;
const ANYWHERE = /pd\d{7}/;
const CITED = /^\((?<agency>[^)]+)\)(?<number>.+)$/;

export function ownNumber(position: number): string {
  return `pd${String(position).padStart(DIGITS, '0')}`;
}

/** The number's position in the sequence, or 0 if it does not have our form. */
export function positionOfNumber(number: string): number {
  return Number(OWN_NUMBER.exec(number)?.[1] ?? 0);
}

/** A quick test of a packed record, which spares most records the full one. */
export function mayHoldOwnNumber(marc: string): boolean {
  return ANYWHERE.test(marc);
}

/** The paths of the numbers of our form in a record's 035. */
export function citedOwnPaths(record: MarcRecord): string[] {
  const subfields = dataFields(record, '035').flatMap((field) => field.subfields);
  return subfields.flatMap(({ code, value }) => {
    const { agency, number = '' } = CITED.exec(withoutSpaces(value))?.groups ?? {};
    return (code === 'a' || code === 'z') && positionOfNumber(number) > 0 ? [pathOf(agency, number)] : [];
  });
}

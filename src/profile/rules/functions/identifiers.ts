import { subfieldValue } from '../../../marc/record.js';
import { TERMS } from '../../../model/terms.js';
import { hasSubdivision, kindOf } from '../../../names/heading.js';
import { readIdentifier, webIri } from '../../../names/identifiers.js';
import { iri, literal } from '../../../rdf/terms.js';
import { type MappingFunction, observe, type Reading, say } from '../reading.js';
import { bare } from './text.js';

/** An entity's IRI takes the rule's property. A record's IRI links record to record; any other number stays a string. */
export const identifier: MappingFunction = {
  takes: 'each',
  read(value, reading) {
    const { field, code, view } = reading;
    // A linking entry may be a subject heading, or the author where this is a work.
    if (field.tag[0] === '7' && (kindOf(field) !== view.kind || hasSubdivision(field))) return;
    const source = code === 'a' ? subfieldValue(field, '2')?.trim() : undefined;
    const found = readIdentifier(value, source);
    if (!found) {
      const number = source ? `(${source})${value}` : value;
      if (code === 'a') say(reading, literal(number), TERMS.outsideIdentifier);
    } else if (found.type === 'invalid') observe(reading, 'invalid-identifier', value);
    // MARC keeps $1 for the thing itself.
    else if (found.type === 'entity' || (code === '1' && found.scheme === 'uri')) say(reading, iri(found.iri));
    else say(reading, iri(found.iri), TERMS.relatedRecord, 'record');
  },
};

/** A record's number after its agency, which a 035 has in the value, a 016 in `$2`, and which in a 010 is LC. */
export const recordNumber: MappingFunction = {
  takes: 'each',
  read(value, reading) {
    const { field } = reading;
    const agency = field.tag === '010' ? 'DLC' : subfieldValue(field, '2')?.trim();
    say(reading, literal(agency && value[0] !== '(' ? `(${agency})${value.replaceAll(' ', '')}` : value));
  },
};

export const address: MappingFunction = {
  takes: 'each',
  read(value, reading) {
    const found = webIri(/[.,;]$/.test(value) ? withoutClosingMark(value, reading) : value);
    if (found) say(reading, iri(found));
    else observe(reading, 'invalid-address', value);
  },
};

/** The stop in `…/wiki/Sammy_Davis_Jr.` belongs to the address; the one in `…/wiki/Damon_Albarn.` closes the field. */
function withoutClosingMark(address: string, reading: Reading): string {
  const start = address.lastIndexOf('_') + 1;
  const last = address.slice(start);
  if (start > 0 && !last.includes('/')) return address.slice(0, start) + bare(last, reading);
  return address.slice(0, -1).trimEnd();
}

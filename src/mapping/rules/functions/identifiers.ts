import { type DataField, subfieldValue } from '../../../formats/marc/record.js';
import { iri, literal } from '../../../formats/rdf/terms.js';
import { hasSubdivision, kindOf } from '../../../model/names/heading.js';
import { readIdentifier } from '../../../model/names/identifiers.js';
import { webIri } from '../../../model/names/web-iri.js';
import { TERMS } from '../../../model/terms.js';
import { addStatement, type MappingFunction, type MappingFunctions, observe, type RuleContext } from '../context.js';
import { namesSameEntity } from '../linking-entries.js';
import { withoutEndPunctuation } from './text.js';

// The mapping functions for identifiers, record numbers and web addresses.

const NAMES_ITS_SOURCE = /^\((?!uri\))[^()]+\)\s*\S/i;

/**
 * | The value is                        | It becomes                                    |
 * |-------------------------------------|-----------------------------------------------|
 * | an identifier of the entity itself  | an IRI, with the rule's property              |
 * | an identifier of a record or a page | `pd:relatedRecord` of our record              |
 * | a number of a scheme without IRIs   | `pd:outsideIdentifier`, if its scheme is named |
 * | malformed                           | a finding                                     |
 */
const identifier: MappingFunction = {
  takes: 'each',
  read(value, context) {
    const { field, code, view } = context;
    // A 7XX need not name the same entity: it may be a subject heading, or the author of this work.
    if (field.tag[0] === '7' && (kindOf(field) !== view.kind || hasSubdivision(field))) return;
    if (!namesSameEntity(field, view) || isOfNameBeforeTitle(field, value)) return;
    const source = code === 'a' ? subfieldValue(field, '2')?.trim() : undefined;
    const found = readIdentifier(value, source);
    if (!found) {
      const number = source ? `(${source})${value}` : value;
      if (code === 'a' || NAMES_ITS_SOURCE.test(value)) addStatement(context, literal(number), TERMS.outsideIdentifier);
      else if (code === '1') observe(context, 'invalid-identifier', value);
      return;
    }
    if (found.type === 'invalid') {
      observe(context, 'invalid-identifier', value);
      return;
    }
    // MARC reserves `$1` for the thing itself, so there even an address of no known scheme names the entity.
    const namesEntity = found.type === 'entity' || (code === '1' && found.scheme === 'uri');
    if (namesEntity) addStatement(context, iri(found.iri));
    else addStatement(context, iri(found.iri), TERMS.relatedRecord, 'record');
  },
};

/** In `$a Name $1 … $t Title` the identifier is the creator's, and not the work's. */
function isOfNameBeforeTitle({ subfields }: DataField, identifier: string): boolean {
  if (!subfields.some(({ code }) => code === 't')) return false;
  const position = subfields.findIndex(({ value }) => value.trim() === identifier);
  const positionOf = (wanted: string): number => subfields.findIndex(({ code }) => code === wanted);
  return positionOf('a') < position && position < positionOf('t');
}

/** A record number as `(agency)number`. A 035 has the agency in its value and a 016 in `$2`; that of a 010 is LC. */
const numberWithAgency: MappingFunction = {
  takes: 'each',
  read(value, context) {
    const { field } = context;
    const agency = field.tag === '010' ? 'DLC' : subfieldValue(field, '2')?.trim();
    const needsAgency = agency && !value.startsWith('(');
    addStatement(context, literal(needsAgency ? `(${agency})${value.replaceAll(' ', '')}` : value));
  },
};

const address: MappingFunction = {
  takes: 'each',
  read(value, context) {
    const found = webIri(/[.,;]$/.test(value) ? withoutClosingMark(value, context) : value);
    if (found) addStatement(context, iri(found));
    else observe(context, 'invalid-address', value);
  },
};

/** The stop in `…/wiki/Sammy_Davis_Jr.` belongs to the address; the one in `…/wiki/Damon_Albarn.` closes the field. */
function withoutClosingMark(address: string, context: RuleContext): string {
  const start = address.lastIndexOf('_') + 1;
  const last = address.slice(start);
  if (start > 0 && !last.includes('/')) return address.slice(0, start) + withoutEndPunctuation(last, context);
  return address.slice(0, -1).trimEnd();
}

export const IDENTIFIER_FUNCTIONS = {
  identifier,
  'record-number': numberWithAgency,
  address,
} satisfies Partial<MappingFunctions>;

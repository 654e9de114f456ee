// The places, bodies, concepts and works that a field names, with the identifiers that it gives for each.

import type { DataField, Subfield } from '../../formats/marc/record.js';
import { withSubfields } from '../../formats/marc/record.js';
import { exactForm } from './exact-form.js';
import { accessPoint, type HeadingWords, hasSubdivision } from './heading.js';
import { type Identifier, readIdentifier } from './identifiers.js';

/** One name or term in a field. */
export interface NamedThing {
  /** Its subfield. The whole of a 55X counts as its `$a`. */
  readonly code: string;
  readonly text: string;
  /** The `$0`, `$1` and the like that belong to it. */
  readonly identifiers: readonly Subfield[];
}

/** In a 3XX these subfields hold names and terms. The later letters hold periods, sources and notes. */
const VALUE_CODES = 'abcdefg';
const SUBDIVISION_CODES = 'vxyz';
const EXPRESSION_CODES = 'hlos';
/** After a language or a version, the date and other additions describe the expression too. */
const EXPRESSION_ADDITIONS = 'fg';
const JURISDICTION_INDICATOR = '1';

/** The names in a 3XX or a 55X. */
export function namedThings(field: DataField, identifierCodes: string, words: HeadingWords): NamedThing[] {
  if (field.tag[0] !== '5') return thingsIn3xx(field, identifierCodes);
  const identifiers = field.subfields.filter(({ code }) => identifierCodes.includes(code));
  return [{ code: 'a', text: subjectHeading(field, words), identifiers }];
}

/**
 * The names in a 3XX. In a field with several, an identifier belongs to the name before it, but only if each earlier
 * name has its own: in `$a Poets $a Actors $0 …` nothing says whose it is.
 */
export function thingsIn3xx(field: DataField, identifierCodes: string): NamedThing[] {
  const isIdentifier = ({ code }: Subfield): boolean => identifierCodes.includes(code);
  const allIdentifiers = field.subfields.filter(isIdentifier);

  const things: (NamedThing & { identifiers: Subfield[] })[] = [];
  let isClearWhose = true;
  for (const subfield of field.subfields) {
    if (VALUE_CODES.includes(subfield.code)) {
      if (things.at(-1)?.identifiers.length === 0) isClearWhose = false;
      things.push({ code: subfield.code, text: subfield.value, identifiers: [] });
    } else if (isIdentifier(subfield)) {
      if (things.length === 0) isClearWhose = false;
      if (isClearWhose) things.at(-1)?.identifiers.push(subfield);
    }
  }
  const [only] = things;
  return only && things.length === 1 ? [{ code: only.code, text: only.text, identifiers: allIdentifiers }] : things;
}

/** The heading of a subject or a place, with its subdivisions after double hyphens, as a 3XX writes them. */
export function subjectHeading(field: DataField, words: HeadingWords): string {
  const main = accessPoint(field, words);
  if (!hasSubdivision(field)) return main;
  const subdivisions = field.subfields.filter(({ code }) => SUBDIVISION_CODES.includes(code));
  return [main, ...subdivisions.map(({ value }) => value.trim())].join('--');
}

/** The form in which a term is compared with the headings of a vocabulary. */
export function comparableTerm(text: string): string {
  return exactForm(text).toLowerCase();
}

/**
 * The IRIs in `$0` and `$1`, the best first. For a concept that is the one in `$0`. For anything else it is one that
 * names the thing itself and not a record of it. A number counts too, if its scheme has IRIs.
 */
export function statedIris(subfields: readonly Subfield[], wanted: 'concept' | 'thing'): string[] {
  if (subfields.length === 0) return [];
  const best: string[] = [];
  const rest: string[] = [];
  for (const { code, value } of subfields) {
    const found = code === '0' || code === '1' ? readIdentifier(value) : undefined;
    if (!found || found.type === 'invalid') continue;
    const isBest = wanted === 'concept' ? code === '0' : namesThingItself(code, found);
    (isBest ? best : rest).push(found.iri);
  }
  return [...new Set([...best, ...rest])];
}

function namesThingItself(code: string, { type }: Identifier): boolean {
  return code === '1' || type === 'entity';
}

/** The IRIs of a 5XX's target. A number with the record's own agency is left out: it cites a record that should be here. */
export function referenceIris(field: DataField, agency: string | undefined): string[] {
  const ownPrefix = `(${agency?.trim().toLowerCase()})`;
  const identifiers = field.subfields.filter(({ code }) => code === '0' || code === '1');
  if (identifiers.length === 0) return [];
  const foreign = identifiers.filter(({ value }) => !value.trim().toLowerCase().startsWith(ownPrefix));
  return statedIris(foreign, 'thing');
}

/** The heading of the body directly above a subordinate one: all that stands before its last unit. */
export function superiorField(field: DataField): DataField | undefined {
  const unitCode = field.tag.endsWith('11') ? 'e' : 'b';
  const start = field.subfields.findLastIndex(({ code }) => code === unitCode);
  return start > 0 ? withSubfields(field, field.subfields.slice(0, start)) : undefined;
}

/** The heading of an expression's work. A part or `$k Selections` stays in it, even after the language. */
export function workField(field: DataField): DataField {
  const start = field.subfields.findIndex(({ code }) => EXPRESSION_CODES.includes(code));
  const isOfExpression = ({ code }: Subfield, index: number): boolean =>
    EXPRESSION_CODES.includes(code) || (index > start && EXPRESSION_ADDITIONS.includes(code));
  return withSubfields(
    field,
    field.subfields.filter((subfield, index) => !isOfExpression(subfield, index)),
  );
}

/** Whether an X10 names a government by its place alone. The record of such a name has its heading in 151. */
export function namesJurisdiction({ tag, ind1, subfields }: DataField): boolean {
  const isPlaceAlone = !subfields.some(({ code }) => code === 'b' || code === 't' || code === 'k');
  return tag.endsWith('10') && ind1 === JURISDICTION_INDICATOR && isPlaceAlone;
}

import type { DataField, Subfield } from '../marc/record.js';
import type { EntityKind } from '../model/terms.js';
import { accessPoint, type HeadingWords, isPseudonymMark, joinName, nameParts } from '../names/heading.js';
import { comparisonKey, exactForm } from '../names/keys.js';
import type { HeadingForms } from './facts.js';

/** `shown` is the field as it may be published. Headings are compared in full, so that cutting a date joins no two. */
export function headingForms(field: DataField, shown: DataField, kind: EntityKind, words: HeadingWords): HeadingForms {
  const all = nameParts(field);
  const parts = all.filter((part) => !isPseudonymMark(part, words));
  const heading = shown === field ? joinName(all, words) : accessPoint(shown, words);
  const pseudonym = parts.length < all.length;
  const unmarked = shown === field && !pseudonym ? heading : joinName(parts, words);
  const dated = kind !== 'body' && parts.some(isDate);
  const name = dated
    ? joinName(
        parts.filter((part) => !isDate(part)),
        words,
      )
    : unmarked;
  return {
    kind,
    heading,
    exact: comparable(unmarked),
    key: comparisonKey(name),
    pseudonym: pseudonym && kind === 'person',
  };
}

/** A heading that a note spells out in one piece. */
export function mentionForms(text: string, kind: EntityKind, words: HeadingWords): HeadingForms {
  const pieces = text.split(',').filter((value) => !isPseudonymMark({ code: 'c', value }, words));
  const name = pieces.filter((piece) => !/\d/.test(piece)).join(',');
  const heading = joinName([{ code: 'a', value: text }], words);
  return { kind, heading, exact: comparable(pieces.join(',')), key: comparisonKey(name), pseudonym: false };
}

/** Catalogues differ in the commas between subfields: `Tolkien, J.R.R. $d1892-1973`. */
function comparable(heading: string): string {
  const exact = exactForm(heading).toLowerCase();
  return exact.replace(/,(?= [\d(?]|-)/g, '');
}

function isDate({ code }: Subfield): boolean {
  return code === 'd';
}

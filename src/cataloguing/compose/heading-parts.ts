import type { DataField, Subfield } from '../../formats/marc/record.js';
import { nameCodes } from '../../model/names/heading.js';
import { type Abbreviations, publishedText, withoutParentheses } from '../../model/names/punctuation.js';
import type { InputRule } from './rules.js';

// Reads and changes the parts of a heading or a variant, without the punctuation between them. A change touches only
// the part itself and the marks next to it, so that whatever else the field holds stays as it is.

/** The parts' texts, by their inputs' keys. */
type PartValues = Readonly<Record<string, string>>;

/** A subfield, or a part that shares one with the part before it, as a family's type does. */
interface Piece {
  readonly code: string;
  /** Undefined for a subfield that the template does not know. */
  readonly rule: InputRule | undefined;
  readonly text: string;
  /** The mark that closed it, and what followed. A mark is implied if the text's own end made it needless. */
  readonly closing?: { readonly mark: string; readonly nextCode: string | undefined; readonly isImplied: boolean };
  /** The subfield as it stood. Undefined once its text has changed. */
  readonly original?: Subfield | undefined;
}

/** A name, and what its opening bracket starts: `Tamm (perekond`. */
const NAME_AND_BRACKET = /^(.*?),? ?\(([^()]*)\)?$/;
const TYPED_BRACKETS = /^\(([^()]*)\)?$/;
const CLOSING_SEPARATORS = /(?<![ ,;:/=])[ ,;:/=]+$/;

export function readParts(field: DataField, parts: readonly InputRule[], words: Abbreviations): PartValues {
  const pieces = piecesOf(field, parts, words);
  return Object.fromEntries(parts.map((part) => [part.key, pieces.find(({ rule }) => rule === part)?.text ?? '']));
}

/**
 * An empty text removes a part. A part that is not named stays. `shown` has the parts as the form showed them, which
 * tells apart those with one code where the punctuation of a half-typed heading does not.
 */
export function changeParts(
  field: DataField,
  parts: readonly InputRule[],
  changes: PartValues,
  words: Abbreviations,
  shown: PartValues = {},
): DataField {
  const pieces = piecesOf(field, parts, words, shown);
  const codes = nameCodes(field);
  let isChanged = false;
  for (const [rank, rule] of parts.entries()) {
    const typed = changes[rule.key]?.replace(CLOSING_SEPARATORS, '');
    // The brackets are supplied, also where the cataloguer types them.
    const text = rule.brackets === 'own' ? typed?.replace(TYPED_BRACKETS, '$1') : typed;
    const index = pieces.findIndex((piece) => piece.rule === rule);
    const old = pieces[index];
    if (text === undefined || text === (old?.text ?? '')) continue;
    isChanged = true;
    if (text === '') pieces.splice(index, 1);
    else if (old) pieces[index] = { ...old, text, original: undefined };
    else pieces.splice(placeFor(pieces, parts.slice(rank + 1), codes), 0, { code: rule.code, rule, text });
  }
  return isChanged ? { ...field, subfields: punctuated(pieces, codes) } : field;
}

/** A new part stands before the first part that follows it in the template, or else at the end of the name. */
function placeFor(pieces: readonly Piece[], laterParts: readonly InputRule[], codes: string): number {
  const later = pieces.findIndex(({ rule }) => rule !== undefined && laterParts.includes(rule));
  if (later >= 0) return later;
  const last = pieces.findLastIndex(({ code }) => codes.includes(code));
  return last >= 0 ? last + 1 : pieces.length;
}

function piecesOf(
  field: DataField,
  parts: readonly InputRule[],
  words: Abbreviations,
  shown: PartValues = {},
): Piece[] {
  const pieces: Piece[] = [];
  const codes = nameCodes(field);
  const isFree = (part: InputRule): boolean => !pieces.some(({ rule }) => rule === part);
  for (const [index, original] of field.subfields.entries()) {
    const { code } = original;
    const value = original.value.trim();
    const bare = codes.includes(code) ? publishedText(value, words, field.tag.endsWith('00')) : value;
    const next = field.subfields.slice(index + 1).find((each) => codes.includes(each.code));
    const isImplied = isOpenDate(code, bare) || (/[.?!]$/.test(bare) && /[bt]/.test(next?.code ?? ''));
    const closing = { mark: value.slice(bare.length), nextCode: next?.code, isImplied };
    const candidates = parts.filter((part) => part.code === code && isFree(part));
    const asShown = candidates.find(
      ({ key, brackets }) => !brackets && shown[key]?.replace(CLOSING_SEPARATORS, '') === bare,
    );
    const rule = asShown ?? fittingPart(candidates, bare, pieces.at(-1)?.closing?.mark ?? '');
    const inSameSubfield = candidates.find((part) => !asShown && part !== rule && part.brackets === 'shared');
    const [, name, bracketed] = (inSameSubfield && NAME_AND_BRACKET.exec(bare)) ?? [];
    if (bracketed) {
      if (name) pieces.push({ code, rule, text: name });
      pieces.push({ code, rule: inSameSubfield, text: bracketed.trim() });
    } else {
      pieces.push({ code, rule, text: rule?.brackets ? withoutParentheses(bare) : bare, closing, original });
    }
  }
  return pieces;
}

/** Several parts may have one code. A person's `$c` is a qualifier in brackets, a title after a comma, or an epithet. */
function fittingPart(candidates: readonly InputRule[], text: string, markBefore: string): InputRule | undefined {
  const ownBrackets = candidates.find(({ brackets }) => brackets === 'own');
  if (ownBrackets && /^\(.*\)$/.test(text)) return ownBrackets;
  const others = candidates.filter((part) => part !== ownBrackets);
  return others.find(({ after = '' }) => after === markBefore.trim()) ?? others[0];
}

function punctuated(pieces: readonly Piece[], codes: string): Subfield[] {
  const names = pieces.filter(({ code }) => codes.includes(code));
  const subfields: Subfield[] = [];
  for (const piece of pieces) {
    const index = names.indexOf(piece);
    const previous = names[index - 1];
    const value = index < 0 ? (piece.original?.value ?? piece.text) : written(piece, previous, names[index + 1]);
    const joinsPrevious = isShared(piece) && previous?.code === piece.code && !isShared(previous);
    const start = joinsPrevious ? `${subfields.pop()?.value} ` : '';
    subfields.push({ code: piece.code, value: start + value });
  }
  return subfields;
}

function written(piece: Piece, previous: Piece | undefined, next: Piece | undefined): string {
  if (isShared(piece)) {
    const text = `${isShared(previous) ? '' : '('}${piece.text}`;
    return isShared(next) ? `${text} :` : `${text})`;
  }
  // The old mark stays before the same neighbour. So does the lack of one, in a catalogue that stores no punctuation.
  const hasSameNeighbour = piece.closing?.nextCode === next?.code && (!next || next.closing !== undefined);
  if (hasSameNeighbour && piece.original) return piece.original.value;
  const text = piece.rule?.brackets === 'own' ? `(${piece.text})` : piece.text;
  if (isOpenDate(piece.code, text)) return text;
  if (hasSameNeighbour && piece.closing && !piece.closing.isImplied) return withMark(text, piece.closing.mark);
  if (!next) return text;
  return withMark(text, next.rule ? (next.rule.after ?? '') : markBeforeUnknown(next));
}

/** The usual mark before a subfield that the template does not know. */
function markBeforeUnknown({ code, text }: Piece): string {
  if (text.startsWith('(') || code === 'b') return '';
  return 'cdj'.includes(code) ? ',' : '.';
}

/** A date such as `1961-`, which takes no mark after it. */
function isOpenDate(code: string, text: string): boolean {
  return code === 'd' && text.endsWith('-');
}

/** A full stop is not doubled. */
function withMark(text: string, mark: string): string {
  return mark === '.' && /[.?!]$/.test(text) ? text : text + mark;
}

function isShared(piece: Piece | undefined): boolean {
  return piece?.rule?.brackets === 'shared';
}

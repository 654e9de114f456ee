// Finds the edits that publish something which the record already had, but in private: a note moved out of 667, or a
// birthday after the wish about it was removed. They must not be lost among thousands of harmless changes.
import type { FieldDifference } from '../../../cataloguing/edits/differences.js';
import type { Field, MarcRecord } from '../../../formats/marc/record.js';

/** Shorter texts, such as codes, agree by chance. */
const SHORTEST_TEXT = 4;

function textsOf(fields: readonly (Field | undefined)[]): string[] {
  const values = fields.flatMap((field) => field?.subfields?.map(({ value }) => value.trim()) ?? []);
  return values.filter((value) => value.length >= SHORTEST_TEXT);
}

function holds(texts: readonly string[], text: string): boolean {
  return texts.some((each) => each.includes(text));
}

/** A cheap first test: whether the edit takes away or rewords anything that is not public. */
export function touchesPrivateText(differences: readonly FieldDifference[], publicNow: MarcRecord): boolean {
  const publicTexts = textsOf(publicNow.fields);
  return differences.some(({ before, after }) =>
    textsOf([before]).some((text) => !holds(publicTexts, text) && !textsOf([after]).includes(text)),
  );
}

/** `edited` is the whole record with its edits, and `differences` lead to it from the live release's. */
export function publishesPrivateText(
  edited: MarcRecord,
  differences: readonly FieldDifference[],
  publicForms: { readonly now: MarcRecord; readonly after: MarcRecord },
): boolean {
  const publicTexts = textsOf(publicForms.now.fields);
  const added = textsOf(differences.map(({ after }) => after));
  const kept = textsOf(edited.fields).filter((text) => !added.includes(text));
  const privateTexts = [...kept, ...textsOf(differences.map(({ before }) => before))].filter(
    (text) => !holds(publicTexts, text),
  );
  const newlyPublic = textsOf(publicForms.after.fields).filter((text) => !holds(publicTexts, text));
  return newlyPublic.some((text) => privateTexts.some((other) => other.includes(text) || text.includes(other)));
}

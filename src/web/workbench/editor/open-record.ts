// A record as the browser holds it: how it is opened, read, and how its two sides are made to agree.
import * as z from 'zod';
import { type Composer, composerFor } from '../../../cataloguing/compose/composer.js';
import type { Cataloguer } from '../../../cataloguing/compose/form.js';
import { recordToText, textToRecord } from '../../../cataloguing/compose/text.js';
import type { DraftRecord } from '../../../cataloguing/draft/types.js';
import type { CurrentRecord } from '../../../cataloguing/edits/types.js';
import { headingField, headingLabel, type MarcRecord } from '../../../formats/marc/record.js';
import type { Profile } from '../../../mapping/load-profile.js';
import { authorOf, catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import type { OpenRecord } from './messages.js';

const factsSchema = z.record(z.string(), z.union([z.string(), z.array(z.record(z.string(), z.string()))]));

export const openRecordSchema = z.object({
  key: z.string(),
  saved: z.object({ id: z.string(), version: z.string(), text: z.string() }).optional(),
  template: z.string().optional(),
  text: z.string(),
  facts: factsSchema,
  agreed: z.object({ text: z.string(), facts: factsSchema }),
  followedText: z.string(),
  citedText: z.string().optional(),
  startsHidden: z.boolean().optional(),
  problems: z.array(z.object({ key: z.string(), message: z.object({ en: z.string(), et: z.string() }) })),
});

export function cataloguerOf(c: WorkbenchContext): Cataloguer {
  return { ...authorOf(c), now: new Date() };
}

/** The profile of a saved record. A new one has the profile of most of the dataset's records. */
export function profileOfRecord(c: WorkbenchContext, id?: string): Profile {
  const { edits } = catalogueOf(c);
  const name = id === undefined ? undefined : edits.get(id)?.profile;
  return edits.profiles()(name ?? edits.mainProfile());
}

export function composerOfRecord(c: WorkbenchContext, id?: string): Composer {
  return composerFor(profileOfRecord(c, id));
}

export function marcOf({ text }: { readonly text: string }): MarcRecord {
  return textToRecord(text).record;
}

export function asDraft(open: OpenRecord): DraftRecord {
  return { id: open.saved?.id, record: marcOf(open) };
}

/** Puts a record on both sides. */
export function showingRecord(
  open: Pick<OpenRecord, 'key' | 'saved' | 'template' | 'citedText' | 'startsHidden'>,
  record: MarcRecord,
  composer: Composer,
): OpenRecord {
  const template = open.template ?? composer.templateOf(record);
  const text = recordToText(record);
  const facts = template ? composer.readFacts(template, record) : {};
  return { ...open, template, text, facts, agreed: { text, facts }, followedText: text, problems: [] };
}

export function openSaved(c: WorkbenchContext, current: CurrentRecord, key = current.id): OpenRecord {
  const { id, version, record } = current;
  return showingRecord({ key, saved: { id, version, text: recordToText(record) } }, record, composerOfRecord(c, id));
}

/** The open record with this key or id, or else the saved one, opened. */
export function findOrOpen(c: WorkbenchContext, records: readonly OpenRecord[], id: string): OpenRecord | undefined {
  const open = records.find(({ key, saved }) => key === id || saved?.id === id);
  if (open) return open;
  const current = catalogueOf(c).edits.get(id);
  return current && !current.deleted ? openSaved(c, current) : undefined;
}

/**
 * Carries what was typed on either side over to the other. Typed MARC is left as it is typed, unless the form has
 * changed too or `tidy` asks for the usual form. Lines that cannot be read are never dropped: they move to the end.
 */
export function withAgreeingSides(open: OpenRecord, composer: Composer, tidy: boolean): OpenRecord {
  const { agreed } = open;
  const typed = textToRecord(open.text);
  const isMarcEdited = open.text !== agreed.text;
  const isFormEdited = JSON.stringify(open.facts) !== JSON.stringify(agreed.facts);
  const isRewritten = isFormEdited || tidy;
  let { record } = typed;
  let { template, facts, problems } = open;

  const followed = marcOf({ text: open.followedText });
  if (isRewritten && headingLabel(followed) !== headingLabel(record)) record = composer.followHeading(followed, record);
  const isRecordEdited = isMarcEdited || recordToText(record) !== recordToText(typed.record);
  if (isFormEdited && template) {
    ({ record, facts, problems } = composer.applyFacts(template, record, facts, agreed.facts));
    // An odd date that the record came with must not stop the save of some other change.
    const savedFacts = open.saved ? composer.readFacts(template, marcOf(open.saved)) : {};
    problems = problems.filter(({ key }) => savedFacts[key] === undefined || savedFacts[key] !== facts[key]);
  }
  if (isMarcEdited && headingField(record) && kindOfHeading(record) !== kindOfHeading(marcOf(agreed))) {
    template = composer.templateOf(record);
  }
  // The form keeps what is being typed into it, such as a space at the end or half a date.
  if (isRecordEdited) {
    const isInHand = (key: string): boolean =>
      JSON.stringify(open.facts[key]) !== JSON.stringify(agreed.facts[key]) && template === open.template;
    const inHand = Object.entries(facts).filter(([key]) => isInHand(key));
    facts = { ...(template ? composer.readFacts(template, record) : {}), ...Object.fromEntries(inHand) };
    problems = problems.filter(({ key }) => isInHand(key));
  }
  const text = isRewritten ? [recordToText(record), ...unreadableLines(open.text)].join('\n') : open.text;
  const followedText = isRewritten ? text : open.followedText;
  return { ...open, template, text, facts, agreed: { text, facts }, followedText, problems };
}

/** While this stays the same, so does the template that the cataloguer chose. */
function kindOfHeading(record: MarcRecord): string {
  const heading = headingField(record);
  return `${heading?.tag} ${heading?.ind1} ${heading?.subfields.some(({ code }) => code === 't')}`;
}

export function unreadableLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/);
  return textToRecord(text).errors.flatMap(({ line }) => lines[line - 1] ?? []);
}

/** The text of a record that was changed by a command, with the lines of `open` that cannot be read. */
export function textAfterChange(open: OpenRecord, changed: MarcRecord): string {
  return [recordToText(changed), ...unreadableLines(open.text)].join('\n');
}

/** An open record that was changed by a command. */
export function changedTo(c: WorkbenchContext, open: OpenRecord, changed: MarcRecord): OpenRecord {
  const shown = showingRecord(open, changed, composerOfRecord(c, open.saved?.id));
  const text = textAfterChange(open, changed);
  return { ...shown, text, agreed: { ...shown.agreed, text }, followedText: text };
}

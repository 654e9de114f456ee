// "Add a pseudonym": which identities a record has already, and the records that a pattern makes of some names.
import * as z from 'zod';
import { fieldToText, recordToText } from '../../../cataloguing/compose/text.js';
import { headingField, headingLabel } from '../../../formats/marc/record.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import { differenceRows } from '../differences/rows.js';
import type { GivenIdentity, IdentityAnswer, OpenRecord } from './messages.js';
import {
  asDraft,
  cataloguerOf,
  changedTo,
  composerOfRecord,
  findOrOpen,
  marcOf,
  openRecordSchema,
  profileOfRecord,
  showingRecord,
} from './open-record.js';
import { nameInField, recordsNamedBy } from './references.js';
import { editorWords } from './words/languages.js';

export const identityRequestSchema = z.object({
  records: z.array(openRecordSchema).min(1),
  pattern: z.string(),
  entries: z.array(
    z.object({
      key: z.string(),
      role: z.enum(['real', 'pseudonym']),
      facts: z.record(z.string(), z.string()).optional(),
      withoutRecord: z.boolean().optional(),
    }),
  ),
  hub: z.string().optional(),
  notes: z.record(z.string(), z.string()),
});

/** The fields that tie identities together. The dialog shows these, and the editor then the whole records. */
const IDENTITY_LINE = /^(100|400|500|663|667) /;

interface LinkedIdentity {
  readonly open: OpenRecord;
  readonly role: GivenIdentity['role'];
}

/**
 * The record, and the other names of the same person or of the same shared pseudonym. A pseudonym that the person
 * shares with others is a pattern of its own, and is left out.
 */
export async function knownIdentities(
  c: WorkbenchContext,
  records: readonly OpenRecord[],
  key: string,
): Promise<GivenIdentity[]> {
  const own = records.find((open) => open.key === key);
  if (!own) return [];
  const profile = profileOfRecord(c, own.saved?.id);
  const composer = composerOfRecord(c, own.saved?.id);
  const lookup = await catalogueOf(c).drafts.catalogue();

  function linksOf(open: OpenRecord): LinkedIdentity[] {
    return composer.identitiesIn(marcOf(open)).flatMap(({ field, role }) => {
      const isNamed = (candidate: OpenRecord): boolean => headingLabel(marcOf(candidate)) === nameInField(field);
      const [saved, rival] = recordsNamedBy(field, profile, lookup);
      const target = records.find(isNamed) ?? (saved && !rival ? findOrOpen(c, records, saved.id) : undefined);
      return target ? [{ open: target, role: role === 'real' ? 'real' : 'pseudonym' }] : [];
    });
  }

  const isShared = (open: OpenRecord): boolean =>
    composer.identitiesIn(marcOf(open)).filter(({ role }) => role === 'real').length > 1;
  const found = new Map<string, LinkedIdentity>([[key, { open: own, role: 'real' }]]);
  // A map is iterated to its end, also over what is added on the way.
  for (const { open } of found.values()) {
    if (isShared(own) && open !== own) break;
    for (const link of linksOf(open)) {
      if (!found.has(link.open.key) && !isShared(link.open)) found.set(link.open.key, link);
    }
  }
  const ownIsPseudonym = [...found.values()].some(({ open, role }) => open !== own && role === 'real');
  return [...found.values()].map(({ open, role }) => ({
    key: open.key,
    role: open === own && ownIsPseudonym ? 'pseudonym' : role,
    heading: headingLabel(marcOf(open)),
    isHub: composer.identitiesIn(marcOf(open)).length > 1,
  }));
}

export async function linkOpenIdentities(
  c: WorkbenchContext,
  { records, pattern, entries, hub, notes }: z.output<typeof identityRequestSchema>,
): Promise<IdentityAnswer> {
  const opened = new Map(entries.map(({ key, facts }) => [key, facts ? undefined : findOrOpen(c, records, key)]));
  const existing = [...opened.values()].flatMap((open) => open?.key ?? []);
  if (opened.size < entries.length || new Set(existing).size < existing.length) {
    return { problems: [editorWords(c).identities.twice], records: [] };
  }
  const composer = composerOfRecord(c, records[0]?.saved?.id);
  const identities = entries.map((entry) => {
    const open = opened.get(entry.key);
    return { ...entry, record: open && marcOf(open) };
  });
  const result = composer.linkIdentities({ pattern, identities, hub, notes }, cataloguerOf(c));
  if (result.problems.length > 0) {
    return { problems: [...new Set(result.problems.map(({ message }) => message[c.var.language]))], records: [] };
  }
  const given = [...opened.values()].flatMap((open) => open ?? []);
  const checked = await catalogueOf(c).drafts.check(given.map(asDraft));
  const startsHidden = given.some((open) => open.startsHidden) || checked.some(({ status }) => status === 'hidden');
  return {
    problems: [],
    records: result.records.map(({ key, record, note }) => {
      const before = opened.get(key);
      const heading = headingField(record);
      const rows = differenceRows(identityLines(before?.text ?? ''), identityLines(recordToText(record))).filter(
        ({ change, after }) => change !== 'same' || (heading && after[0]?.text === fieldToText(heading)),
      );
      const open = before ? changedTo(c, before, record) : showingRecord({ key, startsHidden }, record, composer);
      const cited = open.saved ? open : { ...open, citedText: open.text };
      return { key, open: cited, heading: headingLabel(record), rows, note };
    }),
  };
}

function identityLines(text: string): string {
  const lines = text.split('\n');
  return lines.filter((line) => IDENTITY_LINE.test(line)).join('\n');
}

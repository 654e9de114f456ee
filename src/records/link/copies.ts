// Some catalogues hold one person several times: once in each register, such as authors and subjects.
import type { Profiles } from '../../mapping/profiles.js';
import { datesAgree } from '../../model/names/dates/value.js';
import type { StateDatabase } from '../store/schema.js';
import { cite, LINKABLE_COLUMNS, type LinkableRecord } from './linkable.js';
import type { NoteWriter } from './notes.js';
import { createLinkIndex } from './schema.js';
import { identifiersDisagree } from './schemes.js';

type Namesake = LinkableRecord & { readonly identifiers: string | null };
type Group = [Namesake, ...Namesake[]];

/** No catalogue has this many registers, so a larger group is not copies, and is not compared in pairs. */
const MOST_COPIES = 20;

/** Joins a person's copies in different registers, where the profile says so, and reports other equal headings. */
export function joinCopies(db: StateDatabase, notes: NoteWriter, profiles: Profiles): void {
  const repeatedHeadings = db
    .prepare<[], string>('SELECT exact FROM facts GROUP BY exact HAVING count(exact) > 1')
    .pluck();
  const namesakes = db.prepare<[string], Namesake>(`
    SELECT ${LINKABLE_COLUMNS}, identifiers FROM linkable WHERE exact = ? AND status = 'public' ORDER BY register, path`);
  const insertJoined = db.prepare('INSERT INTO joined (id, entity) VALUES (?, ?)');

  function report(check: 'duplicate-heading' | 'copies-disagree', group: Group): void {
    for (const record of group) {
      const other = group.find((each) => each !== record);
      if (other) notes.observe(record.id, { check, field: '1XX', value: record.heading, detail: cite(other) });
    }
  }

  function joinOrReport(group: Group): void {
    // A record that names no register may be in any, so nothing shows that it is a copy and not a namesake.
    const allNameOne = group.every(({ register }) => register !== '');
    const registers = groupBy(group, ({ register }) => (allNameOne ? register : ''));
    for (const inOneRegister of registers) report('duplicate-heading', inOneRegister);

    const [own, ...copies] = group;
    if (copies.length === 0 || group.length > MOST_COPIES || !profiles(own.profile).joinByHeading) return;
    // With two namesakes in one register, nothing says whose copy a third is.
    if (registers.length < group.length) return;
    if (group.some((one) => group.some((other) => disagree(one, other)))) {
      report('copies-disagree', group);
      return;
    }
    for (const copy of copies) {
      insertJoined.run(copy.id, own.id);
      notes.add(own.id, ['copy', copy.path]);
      notes.add(copy.id, ['joined', own.path]);
    }
  }

  for (const exact of repeatedHeadings.iterate()) {
    // A heading is unique only within one library's catalogue.
    const groups = groupBy(namesakes.all(exact), ({ profile, kind }) => `${profile} ${kind}`);
    for (const group of groups) joinOrReport(group);
  }
  createLinkIndex(db, 'joined_entity');
}

function disagree(one: Namesake, other: Namesake): boolean {
  // Without dates, nothing shows that a pseudonym and the same name unmarked are one person.
  const undated = one.birth === null || other.birth === null;
  return (
    (undated && one.pseudonym !== other.pseudonym) ||
    datesDiffer(one.birth, other.birth) ||
    datesDiffer(one.death, other.death) ||
    identifiersDisagree(JSON.parse(one.identifiers ?? '[]'), JSON.parse(other.identifiers ?? '[]'))
  );
}

function datesDiffer(one: string | null, other: string | null): boolean {
  return one !== null && other !== null && !datesAgree(one, other);
}

function groupBy(records: readonly Namesake[], keyOf: (record: Namesake) => string): Group[] {
  const groups = new Map<string, Group>();
  for (const record of records) {
    const group = groups.get(keyOf(record));
    if (group) group.push(record);
    else groups.set(keyOf(record), [record]);
  }
  return [...groups.values()];
}

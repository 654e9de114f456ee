// Decides, for each two identities of a person, which is the pseudonym, and tells both.
//
// Step 1: which of A and B is the pseudonym? The first row that fits decides, with A and B either way round.
//
// | The records say                                              | The pseudonym             |
// |--------------------------------------------------------------|---------------------------|
// | Each calls the other its real identity                       | Neither, and both are reported |
// | A calls B its real identity                                  | A                         |
// | B calls A an alternate identity, and A does not say so of B  | A                         |
// | They are one name in two scripts                             | Neither                   |
// | Only A is marked as a pseudonym, by itself or by B           | A                         |
// | Anything else                                                | Neither                   |
//
// Step 2: is the other one, B, its real identity? If not, each is just "another identity" of the other.
//
// | The records say                                                        | B is the real identity |
// |------------------------------------------------------------------------|------------------------|
// | B is marked as a pseudonym too                                         | No                     |
// | B names a third as its own real identity                               | No                     |
// | A third calls B its alternate identity, and A does not call B real     | No                     |
// | Anything else                                                          | Yes                    |
//
// Step 2 is needed because catalogues link all of a person's names to one main identity, which may be a pseudonym.
//
// Step 3: a pseudonym with one real identity passes that on to the pseudonyms that are linked to it and have none.
// A name that is only "the same person" is not among them: it may be the real name in another script, or a changed one.

import type { Identity } from '../../mapping/graph/links.js';
import { ENTITY_KINDS } from '../../model/kinds.js';
import { isOneNameInTwoScripts } from '../../model/names/twin-names.js';
import type { ReferenceRelation } from '../../model/relations.js';
import type { StateDatabase } from '../store/schema.js';
import { asTarget, cite, type LinkableRecord, linkableById } from './linkable.js';
import type { NoteWriter } from './notes.js';
import type { IdentityClaim, ReferenceGraph } from './reference-graph.js';
import { HAS_IDENTITIES } from './references.js';

/** The ids of all identities that are linked to an entity, directly or not, with its own. */
export type ClusterOf = (id: number) => ReadonlySet<number>;

/** One of a pair of identities, with what the two records say of it. */
interface Side {
  readonly record: LinkableRecord;
  readonly callsOtherReal: boolean;
  readonly isCalledAlternate: boolean;
  /** Its own record, or the other's reference to it, marks it as a pseudonym. */
  readonly isMarked: boolean;
}

export function linkIdentities(db: StateDatabase, notes: NoteWriter, references: ReferenceGraph): ClusterOf {
  linkPairs(db, notes, references);
  passOnRealIdentities(db, notes, references);
  notePseudonyms(db, notes, references);
  noteClusters(db, notes);
  const cluster = db
    .prepare<[number], number>(`
      WITH RECURSIVE cluster (id) AS (SELECT ? UNION SELECT target FROM cluster JOIN identity ON source = id)
      SELECT id FROM cluster`)
    .pluck();
  return (id) => new Set(cluster.all(id));
}

function linkPairs(db: StateDatabase, notes: NoteWriter, references: ReferenceGraph): void {
  const byId = linkableById(db);
  const insertIdentity = db.prepare('INSERT INTO identity (source, target, role) VALUES (?, ?, ?)');
  const insertPseudonym = db.prepare('INSERT OR IGNORE INTO pseudonym (id) VALUES (?)');

  function addIdentity({ record: source }: Side, { record: target }: Side, role: Identity['role']): void {
    insertIdentity.run(source.id, target.id, role);
    notes.add(source.id, ['identity', { ...asTarget(target), role }]);
  }

  function reportConflict({ record }: Side, { record: other }: Side): void {
    notes.observe(record.id, { check: 'identity-conflict', field: '500', value: other.heading, detail: cite(other) });
  }

  for (const pair of references.identityPairs()) {
    const claims = references.claimsBetween(pair.a, pair.b);
    const a = sideOf(byId(pair.a), claims);
    const b = sideOf(byId(pair.b), claims);
    if (a.callsOtherReal && b.callsOtherReal) {
      reportConflict(a, b);
      reportConflict(b, a);
    }

    const pseudonym = pseudonymOf(a, b);
    for (const side of [a, b]) {
      if (side === pseudonym || side.isMarked) insertPseudonym.run(side.record.id);
    }

    const other = pseudonym === a ? b : a;
    if (pseudonym && isRealIdentity(other, pseudonym, references)) {
      addIdentity(pseudonym, other, 'real');
      addIdentity(other, pseudonym, 'pseudonym');
    } else {
      addIdentity(a, b, 'other');
      addIdentity(b, a, 'other');
    }
  }
}

function sideOf(record: LinkableRecord, claims: readonly IdentityClaim[]): Side {
  const own = claims.filter(({ source }) => source === record.id);
  const others = claims.filter(({ source }) => source !== record.id);
  const states = (wanted: ReferenceRelation) => (claim: IdentityClaim) => claim.relation === wanted;
  return {
    record,
    callsOtherReal: own.some(states('real-identity')),
    isCalledAlternate: others.some(states('alternate-identity')),
    isMarked: record.pseudonym === 1 || others.some(({ marked }) => marked === 1),
  };
}

/** Step 1. */
function pseudonymOf(a: Side, b: Side): Side | undefined {
  if (a.callsOtherReal && b.callsOtherReal) return undefined;
  if (a.callsOtherReal !== b.callsOtherReal) return a.callsOtherReal ? a : b;
  if (a.isCalledAlternate !== b.isCalledAlternate) return a.isCalledAlternate ? a : b;
  if (isOneNameInTwoScripts(a.record, b.record)) return undefined;
  if (a.isMarked !== b.isMarked) return a.isMarked ? a : b;
  return undefined;
}

/** Step 2. */
function isRealIdentity(other: Side, pseudonym: Side, references: ReferenceGraph): boolean {
  if (other.isMarked) return false;
  if (references.namesAnotherRealIdentity(other.record.id, pseudonym.record.id)) return false;
  return pseudonym.callsOtherReal || !references.isAlternateOfAnother(other.record.id, pseudonym.record.id);
}

/** Step 3. It is repeated until nothing is added, because pseudonyms may be linked in a chain. */
function passOnRealIdentities(db: StateDatabase, notes: NoteWriter, references: ReferenceGraph): void {
  const byId = linkableById(db);
  const insertIdentity = db.prepare('INSERT INTO identity (source, target, role) VALUES (?, ?, ?)');
  const insertPseudonym = db.prepare('INSERT OR IGNORE INTO pseudonym (id) VALUES (?)');
  const realsOf = db
    .prepare<[number], number>("SELECT target FROM identity WHERE source = ? AND role = 'real'")
    .pluck();
  const othersOf = db
    .prepare<[number], number>("SELECT target FROM identity WHERE source = ? AND role = 'other'")
    .pluck();
  const withoutBearer = db
    .prepare<[], number>(`
      SELECT DISTINCT source FROM identity AS link WHERE role = 'other'
        AND EXISTS (SELECT 1 FROM identity WHERE source = link.target AND role = 'real')
        AND NOT EXISTS (SELECT 1 FROM identity WHERE source = link.source AND role <> 'other')`)
    .pluck();

  /** The one real identity that the pseudonyms beside this name have, if it is a pseudonym itself. */
  function bearerOf(id: number): number | undefined {
    const others = othersOf.all(id);
    const bearers = new Set(others.flatMap((other) => realsOf.all(other)));
    const [bearer] = bearers;
    if (bearer === undefined || bearers.size > 1 || others.includes(bearer)) return undefined;
    if ([id, ...others].some((each) => references.countUnrecordedRealIdentities(each) > 0)) return undefined;
    const record = byId(id);
    const isPseudonym = others.some((other) => {
      const side = sideOf(record, references.claimsBetween(id, other));
      const otherSide = sideOf(byId(other), references.claimsBetween(id, other));
      return !otherSide.callsOtherReal && (side.isMarked || side.isCalledAlternate || side.callsOtherReal);
    });
    return isPseudonym && !isOneNameInTwoScripts(record, byId(bearer)) ? bearer : undefined;
  }

  const hasRole = db.prepare<[number]>("SELECT 1 FROM identity WHERE source = ? AND role <> 'other'");
  let undecided = withoutBearer.all();
  while (undecided.length > 0) {
    // All are decided before any is stored, so that the order of the records makes no difference.
    const found = undecided.map((id) => ({ id, bearer: bearerOf(id) }));
    // Only a name beside one that has just got its bearer can get one in the next round.
    const neighbours = new Set<number>();
    for (const { id, bearer } of found) {
      if (bearer === undefined) continue;
      insertPseudonym.run(id);
      insertIdentity.run(id, bearer, 'real');
      insertIdentity.run(bearer, id, 'pseudonym');
      notes.add(id, ['identity', { ...asTarget(byId(bearer)), role: 'real' }]);
      notes.add(bearer, ['identity', { ...asTarget(byId(id)), role: 'pseudonym' }]);
      for (const other of othersOf.all(id)) neighbours.add(other);
    }
    undecided = [...neighbours].filter((id) => !hasRole.get(id));
  }
}

/** Notes every pseudonym, also those that are in no pair, and whether several people share it. */
function notePseudonyms(db: StateDatabase, notes: NoteWriter, references: ReferenceGraph): void {
  const kinds = ENTITY_KINDS.filter((kind) => HAS_IDENTITIES[kind]).map((kind) => `'${kind}'`);
  db.exec(`
    INSERT OR IGNORE INTO pseudonym (id)
    SELECT entity FROM linkable WHERE pseudonym AND status = 'public' AND kind IN (${kinds.join()})`);
  const pseudonyms = db.prepare<[], number>('SELECT id FROM pseudonym').pluck();

  const byId = linkableById(db);
  const realIds = db
    .prepare<[number], number>("SELECT target FROM identity WHERE source = ? AND role = 'real'")
    .pluck();
  const linked = db.prepare<[number, number]>('SELECT 1 FROM identity WHERE source = ? AND target = ?');
  const areOnePerson = (one: LinkableRecord, other: LinkableRecord): boolean =>
    one === other || linked.get(one.id, other.id) !== undefined || isOneNameInTwoScripts(one, other);

  function notePseudonym(id: number): void {
    notes.add(id, ['pseudonym']);
    const recorded = realIds.all(id).map(byId);
    const severalRecorded = recorded.some((one) => recorded.some((other) => !areOnePerson(one, other)));
    const fewestPeople = Math.min(recorded.length, 1) + references.countUnrecordedRealIdentities(id);
    if (severalRecorded || fewestPeople > 1) notes.add(id, ['shared']);
  }

  // One that comes up in both lists does no harm: a note is stored once.
  for (const id of pseudonyms.iterate()) notePseudonym(id);
  for (const id of references.withUnrecordedRealIdentity()) notePseudonym(id);
}

/** An identity is one of three or more if it, or one that it is linked to, has several links. */
function noteClusters(db: StateDatabase, notes: NoteWriter): void {
  const clustered = db.prepare<[], number>(`
    WITH hub AS (SELECT source FROM identity GROUP BY source HAVING count(*) > 1)
    SELECT DISTINCT source FROM identity WHERE source IN hub OR target IN hub`);
  for (const id of clustered.pluck().iterate()) notes.add(id, ['cluster']);
}

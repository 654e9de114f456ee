// Writes the facts: what the profiles see in each record of the work database. Linking reads these instead of the records.
import { unpackRecord } from '../../formats/marc/packed.js';
import type { Profile } from '../../mapping/load-profile.js';
import type { Profiles } from '../../mapping/profiles.js';
import type { FactColumns } from './analysis.js';
import type { StateDatabase } from './schema.js';

export type FactsWriter = (id: number, path: string, profile: string, facts: FactColumns) => void;

export function factsWriter(db: StateDatabase): FactsWriter {
  // By position, because the driver is slow to bind so many parameters by their names.
  const insert = db.prepare(`
    REPLACE INTO facts (id, path, profile, status, hidden, reason, kind, heading, exact, key, pseudonym,
      register, birth, death, aliases, cited, further, identifiers, refs, mentions, things, cancels, successor)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  return (id, path, profile, facts) => {
    const { status, hidden, reason, kind, heading, exact, key, pseudonym, register, birth, death } = facts;
    const { aliases, cited, further, identifiers, refs, mentions, things, cancels, successor } = facts;
    // biome-ignore format: the lines follow those of the statement
    insert.run(id, path, profile, status, hidden, reason, kind, heading, exact, key, pseudonym,
      register, birth, death, aliases, cited, further, identifiers, refs, mentions, things, cancels, successor);
  };
}

/** The heading of an earlier version of a record, in the form in which headings are compared. */
export function formerHeading(marc: string, profile: Profile): string | undefined {
  const classification = profile.classify(unpackRecord(marc));
  return 'facts' in classification ? classification.facts?.exact : undefined;
}

/** Fills `former_facts`. An earlier version is read with the profile that its record has now. */
export function writeFormerFacts(db: StateDatabase, profiles: Profiles): void {
  db.exec('DELETE FROM former_facts');
  const insert = db.prepare('REPLACE INTO former_facts (id, exact) VALUES (?, ?)');
  const formerVersions = db.prepare<[], { id: number; profile: string; marc: string }>(
    'SELECT id, profile, former.marc FROM former CROSS JOIN record ON record.id = former.record',
  );
  for (const { id, profile, marc } of formerVersions.iterate()) {
    const exact = formerHeading(marc, profiles(profile));
    if (exact !== undefined) insert.run(id, exact);
  }
}

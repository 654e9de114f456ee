// The state file's copy of the accepted outside links. It shows which of them have changed since the last build, and
// which concern a few records, without reading them all.
import type { EntityLink } from '../../dataset/accepted-links.js';
import type { StateDatabase, StateFile } from '../store/schema.js';
import { keysOfAcceptedLink } from './dependencies.js';
import type { AcceptedLinks } from './identifiers.js';

export interface KeptAcceptedLinks {
  /** Makes the copy hold just these links. Returns those that have come or gone, which can be read until the next call. */
  update(links: AcceptedLinks): Iterable<EntityLink>;
  withKey(key: number): { readonly id: number; readonly link: EntityLink }[];
  all(): AcceptedLinks;
}

interface AcceptedRow {
  readonly id: number;
  readonly json: string;
}

export function openKeptAcceptedLinks(db: StateDatabase, stateFile: StateFile): KeptAcceptedLinks {
  const byKey = stateFile.statement<[{ key: number }], AcceptedRow>(
    'SELECT id, json FROM accepted WHERE path_key = @key OR iri_key = @key',
  );
  const insertLink = stateFile.statement('INSERT INTO accepted (path_key, iri_key, json) VALUES (?, ?, ?)');
  const removeLink = stateFile.statement('DELETE FROM accepted WHERE id = ?');
  const allRows = () => stateFile.forReading().prepare<[], AcceptedRow>('SELECT id, json FROM accepted').iterate();

  /** Fills `accepted_change` with the links that are on only one side. Those that have gone have their id. */
  function compare(links: AcceptedLinks): void {
    db.exec('DELETE FROM accepted_change');
    const insert = db.prepare('INSERT OR IGNORE INTO accepted_change (json, id) VALUES (?, ?)');
    const remove = db.prepare('DELETE FROM accepted_change WHERE json = ?');
    for (const link of links) insert.run(JSON.stringify(link), null);
    for (const { id, json } of allRows()) {
      const isStillAccepted = remove.run(json).changes > 0;
      if (!isStillAccepted) insert.run(json, id);
    }
  }

  function* changedRows(): Generator<{ readonly id: number | null; readonly json: string }> {
    yield* db.prepare<[], { id: number | null; json: string }>('SELECT id, json FROM accepted_change').iterate();
  }

  function applyChanges(): void {
    for (const { id, json } of changedRows()) {
      const [ofPath, ofIri] = keysOfAcceptedLink(JSON.parse(json));
      if (id === null) insertLink.forWriting().run(ofPath.key, ofIri.key, json);
      else removeLink.forWriting().run(id);
    }
  }

  return {
    update(links) {
      compare(links);
      applyChanges();
      return linksIn(changedRows());
    },
    withKey: (key) =>
      byKey
        .forReading()
        .all({ key })
        .map(({ id, json }) => ({ id, link: JSON.parse(json) })),
    *all() {
      yield* linksIn(allRows());
    },
  };
}

function* linksIn(rows: Iterable<{ readonly json: string }>): Generator<EntityLink> {
  for (const { json } of rows) yield JSON.parse(json);
}

import type { State } from '../keep/state.js';
import type { LinkCheck } from '../model/finding.js';
import type { Reference } from '../profile/facts.js';
import { finder, identifiersDisagree, type Known, knownById } from './records.js';
import type { Follow } from './successors.js';

export type Resolution =
  | { readonly type: 'found'; readonly target: Known }
  | { readonly type: 'hidden' }
  | { readonly type: 'missing'; readonly check: LinkCheck; readonly near?: Known | undefined };

/** What a reference's source tells about which of several records it means. */
export type Source = Pick<Known, 'path' | 'profile' | 'register' | 'entity'>;

/** Enough to tell one candidate from several. Hidden records are looked at first, and all of them. */
const MOST_CANDIDATES = 50;

/** Finds a reference's record: by `$0`, then by heading, then by a former heading. */
export function referenceResolver(
  state: State,
  follow: Follow,
  withMentions: boolean,
): (reference: Reference, source: Source) => Resolution {
  indexWanted(state, withMentions);
  const byAlias = finder(state, 'id IN (SELECT id FROM alias WHERE alias = ?)');
  const byHeading = finder(state, `exact = ? LIMIT ${MOST_CANDIDATES}`);
  const byFormerHeading = finder(state, 'id IN (SELECT id FROM former_facts WHERE exact = ?)');
  const byKey = finder(state, `id IN (SELECT id FROM keyed WHERE key = ? ORDER BY path LIMIT ${MOST_CANDIDATES})`);
  const hiddenByKey = finder(state, 'id IN (SELECT id FROM keyed WHERE key = ?) AND hidden');
  const aliases = state.prepare<[number], string | null>('SELECT aliases FROM facts WHERE id = ?').pluck();
  const byId = knownById(state);

  function choose(records: Known[], reference: Reference, source: Source): Resolution | undefined {
    if (records.length === 0) return undefined;
    let live = records.filter(({ status }) => status === 'public');
    for (const preferred of [
      (record: Known) => record.entity !== source.entity,
      (record: Known) => agencyOf(record.path) === agencyOf(source.path),
      (record: Known) => record.register === source.register,
      (record: Known) => (record.pseudonym === 1) === reference.pseudonym,
    ]) {
      if (live.length > 1 && live.some(preferred)) live = live.filter(preferred);
    }
    const targets = live.length > 0 ? live : records.flatMap(({ path }) => follow(path) ?? []);
    const [first] = targets;
    if (first && targets.every(({ entity }) => entity === first.entity)) {
      return { type: 'found', target: first.id === first.entity ? first : byId(first.entity) };
    }
    if (records.some(({ hidden }) => hidden) && live.length === 0) return { type: 'hidden' };
    return { type: 'missing', check: first ? 'ambiguous-reference' : 'withdrawn-reference' };
  }

  return (reference, source) => {
    const numbered = choose(reference.numbers.flatMap(byAlias), reference, source);
    if (numbered) return numbered;
    // A heading means something only in its own library's file, and a `$0` can show that a namesake is meant.
    const possible = (record: Known): boolean =>
      record.kind === reference.kind &&
      (record.hidden === 1 || (record.profile === source.profile && !isAnother(record)));
    const isAnother = (record: Known): boolean =>
      reference.numbers.length > 0 &&
      identifiersDisagree(reference.numbers, JSON.parse(aliases.get(record.id) ?? '[]'));
    const named =
      choose(byHeading(reference.exact).filter(possible), reference, source) ??
      choose(byFormerHeading(reference.exact).filter(possible), reference, source);
    if (named) return named;
    const similar = byKey(reference.key);
    // The key proves nothing, but a name that may be a hidden one is not published.
    if (similar.length > 0 && hiddenByKey(reference.key).some(({ exact }) => sameYears(exact, reference.exact))) {
      return { type: 'hidden' };
    }
    const near = similar.find(
      (record) => record.status === 'public' && record.entity !== source.entity && possible(record),
    );
    return { type: 'missing', check: near ? 'near-reference' : 'dangling-reference', near };
  };
}

/** Indexes only the aliases and keys that some reference asks for, which are few beside the whole file's. */
function indexWanted(state: State, withMentions: boolean): void {
  const wanted = (withMentions ? ['refs', 'mentions'] : ['refs']).map(
    (list) =>
      `SELECT value ->> 'key' AS key, value -> 'numbers' AS numbers FROM facts, json_each(${list}) WHERE ${list} IS NOT NULL`,
  );
  state.exec(`
    DROP TABLE IF EXISTS wanted;
    CREATE TEMP TABLE wanted AS ${wanted.join(' UNION ALL ')};
    DROP TABLE IF EXISTS keyed;
    CREATE TEMP TABLE keyed AS SELECT key, path, id FROM facts WHERE key IN (SELECT key FROM wanted);
    CREATE INDEX keyed_key ON keyed (key, path, id);
    DROP TABLE IF EXISTS alias;
    CREATE TEMP TABLE alias (alias TEXT, id INTEGER, PRIMARY KEY (alias, id)) WITHOUT ROWID`);
  if (!state.prepare("SELECT 1 FROM wanted WHERE numbers <> '[]'").get()) return;
  state.exec(`
    INSERT OR IGNORE INTO alias SELECT value, facts.id FROM facts, json_each(aliases)
      WHERE value IN (SELECT value FROM wanted, json_each(numbers))`);
}

/** True unless each heading has a number that the other lacks: `1900-` may be `1900-1980`, but not `1901-`. */
function sameYears(one: string, other: string): boolean {
  const some: string[] = one.match(/\d+/g) ?? [];
  const others: string[] = other.match(/\d+/g) ?? [];
  return some.every((year) => others.includes(year)) || others.every((year) => some.includes(year));
}

function agencyOf(path: string): string {
  return path.slice(0, path.indexOf('/'));
}

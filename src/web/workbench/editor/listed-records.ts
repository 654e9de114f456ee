import type { RecordHit } from '../../../cataloguing/draft/types.js';
import { summaryLine } from '../../site/pages/summary.js';
import { SITE_WORDS } from '../../site/pages/view.js';
import { catalogueOf } from '../catalogue.js';
import type { WorkbenchContext } from '../context.js';
import type { ListedRecord } from './messages.js';
import { editorWords } from './words/languages.js';

const NAMESAKES_SHOWN = 5;
const FOUND_SHOWN = 8;

/** What tells a record from its namesakes. */
export function summaryOfHit(c: WorkbenchContext, hit: RecordHit): string {
  const { kind, variant, birthYear, deathYear } = hit;
  const summary = kind && summaryLine({ words: SITE_WORDS[c.var.language] }, { ...hit, kind, birthYear, deathYear });
  return [summary, variant && `← ${variant}`].filter(Boolean).join(' · ');
}

export async function listNamesakes(
  c: WorkbenchContext,
  name: string,
  except: readonly string[] = [],
): Promise<ListedRecord[]> {
  if (name.trim().length < 2) return [];
  const hits = await catalogueOf(c).drafts.namesakes(name, { except, limit: NAMESAKES_SHOWN });
  return hits.map((hit) => listedRecord(c, hit));
}

/** The records that a reference could lead to, by name or number. */
export async function listFoundRecords(c: WorkbenchContext, text: string, except?: string): Promise<ListedRecord[]> {
  const { hits } = await catalogueOf(c).drafts.search(text, { limit: FOUND_SHOWN });
  const linkable = hits.filter(({ id, status }) => id !== except && (status === 'public' || status === 'hidden'));
  return linkable.map((hit) => listedRecord(c, hit));
}

function listedRecord(c: WorkbenchContext, hit: RecordHit): ListedRecord {
  const status = hit.status === 'hidden' && editorWords(c).status.hidden;
  return { id: hit.id, heading: hit.heading, summary: [summaryOfHit(c, hit), status].filter(Boolean).join(' · ') };
}

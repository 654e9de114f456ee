import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import type { EntitySummary } from '../../../query/search/entry.js';
import type { Html, View } from './view.js';

const PROFESSIONS_SHOWN = 4;

export function entityLink(view: View, { path, heading }: Pick<Entity, 'path' | 'heading'>): Html {
  return html`<a href="${view.link(`id/${path}`)}"><bdi>${heading}</bdi></a>`;
}

/** A line that tells namesakes apart: the kind, the years where the heading lacks them, and the professions. */
export function summaryLine(
  { words }: Pick<View, 'words'>,
  summary: Pick<EntitySummary, 'kind' | 'heading' | 'pseudonym' | 'birthYear' | 'deathYear' | 'professions'>,
): string {
  const { kind, heading, pseudonym, birthYear, deathYear, professions } = summary;
  const years = [birthYear, deathYear];
  const headingHasDates = /\d/.test(heading);
  // Years before the common era are left out: with a minus sign, the range could not be read.
  const allPositive = years.every((year) => year === undefined || year > 0);
  const showYears = !headingHasDates && years.some(Boolean) && allPositive;
  return [
    pseudonym ? words.entity.pseudonyms[0] : words.kind[kind],
    showYears && years.join('–'),
    professions.slice(0, PROFESSIONS_SHOWN).join(', '),
  ]
    .filter(Boolean)
    .join(' · ');
}

import { html } from 'hono/html';
import type { Html } from '../../site/pages/view.js';
import type { WorkbenchContext } from '../context.js';
import { localNumber } from '../frame/parts.js';

export interface ResultFigure {
  readonly count: number;
  readonly label: string;
  /** Shown in red, unless the count is 0. */
  readonly isAlarming?: boolean;
}

/** A row of large numbers, at the top of a job's result. */
export function resultFigures(c: WorkbenchContext, figures: readonly ResultFigure[]): Html {
  const items = figures.map(
    ({ count, label, isAlarming }) =>
      html`<li class="${isAlarming && count > 0 && 'alarming'}"><b>${localNumber(c, count)}</b> <span>${label}</span></li>`,
  );
  return html`<ul class="plain figures">${items}</ul>`;
}

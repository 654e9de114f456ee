// The buttons of a review, each with its key, and the way to take the last decision back.
import { html } from 'hono/html';
import type { Html } from '../../site/pages/view.js';
import type { RunningWorkbench, WorkbenchContext } from '../context.js';
import { noticeBox } from '../frame/parts.js';
import { hiddenInputs, workListWords } from './parts.js';

const DECISIONS_KEPT = 100;

export interface DecisionTrail<Decision> {
  /** The user's own decisions since the workbench started, the newest last. */
  of(c: WorkbenchContext): readonly Decision[];
  add(c: WorkbenchContext, decision: Decision): void;
}

export function createDecisionTrail<Decision>(): DecisionTrail<Decision> {
  const open = (_: RunningWorkbench): Map<string, Decision[]> => new Map();
  const of = (c: WorkbenchContext): Decision[] => c.var.workbench.shared(open).get(c.var.user.name) ?? [];
  return {
    of,
    add(c, decision) {
      c.var.workbench.shared(open).set(c.var.user.name, [...of(c), decision].slice(-DECISIONS_KEPT));
    },
  };
}

export function keyedButton(key: string, label: string, decision: string, style = ''): Html {
  return html`<button class="${style}" name="decision" value="${decision}" aria-keyshortcuts="${key}">${keyCap(key)}${label}</button>`;
}

export function keyedLink(key: string, label: string, address: string): Html {
  return html`<a class="button secondary" href="${address}" aria-keyshortcuts="${key}">${keyCap(key)}${label}</a>`;
}

function keyCap(key: string): Html {
  return html`<kbd aria-hidden="true">${key}</kbd>`;
}

/** Single keys get in the way of speech input and of some screen readers, so they can be turned off. */
export function keysSwitch(c: WorkbenchContext): Html {
  return html`<label class="choice keys-switch"><input type="checkbox" id="use-keys" checked> ${workListWords(c).useKeys}</label>`;
}

export function lastDecisionBar(
  c: WorkbenchContext,
  text: string,
  action: string,
  fields: Readonly<Record<string, string | number>>,
): Html {
  const { keys, takeBack } = workListWords(c);
  return html`<form class="last-decision" method="post" action="${action}">
    ${hiddenInputs(fields)}<p role="status">${text}</p>${keyedButton(keys.takeBack, takeBack, 'take-back', 'secondary')}
  </form>`;
}

/** Keeps the bar's place, so that the buttons do not move under the pointer after the first decision. */
export function noDecisionBar(c: WorkbenchContext): Html {
  return html`<p class="last-decision quiet">${workListWords(c).noDecisionYet}</p>`;
}

/** What `?notice=` says of the step before. */
export function stepNotice(c: WorkbenchContext): Html {
  const { ended, takenBack } = workListWords(c);
  const notice = c.req.query('notice');
  return html`${notice === 'ended' && noticeBox('done', ended)}${notice === 'taken-back' && noticeBox('note', takenBack)}`;
}

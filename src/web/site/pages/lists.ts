import { html } from 'hono/html';
import { fillPhrase, type Html, type View } from './view.js';

// The lists of an entity's page. A long one shows its first items, and folds the rest away behind their count.

const ITEMS_SHOWN = 12;
/** Folding away this few would save no room. */
const TOO_FEW_TO_FOLD = 3;

function countToShow({ length }: readonly Html[]): number {
  return length > ITEMS_SHOWN + TOO_FEW_TO_FOLD ? ITEMS_SHOWN : length;
}

/** The class of a list whose items run on in one line. In any other list an item's later lines are indented. */
export const RUN_ON = 'run-on';

/** A list that shows its first items and opens to the rest. Its separators are text, so that they are copied with it. */
export function foldedList(
  view: View,
  items: readonly Html[],
  className = 'hanging',
  shown = countToShow(items),
): Html {
  const separator = className === RUN_ON ? ';' : '';
  const listItems = items.map((item, index) => html`<li>${item}${index < items.length - 1 && separator}</li>\n`);
  const list = (part: readonly Html[]): Html => html`<ul class="plain ${className}">${part}</ul>`;
  const more = fillPhrase(view.words.entity.andMore, { count: view.number(items.length - shown) });
  return html`${list(listItems.slice(0, shown))}
    ${shown < items.length && html`<details><summary>${more}</summary>${list(listItems.slice(shown))}</details>`}`;
}

/**
 * Labels beside their values. Rows with the same label are joined, because one relation has two predicates: for links
 * and for bare names. Without any values it gives an empty list, which makes `section` leave its title out too.
 */
export function statementList(
  view: View,
  rows: readonly { label: string; values: Html[] }[],
  className?: string,
): Html | [] {
  const joined = new Map<string, Html[]>();
  for (const { label, values } of rows) {
    if (values.length > 0) joined.set(label, [...(joined.get(label) ?? []), ...values]);
  }
  const items = [...joined].map(
    ([label, values]) => html`<dt>${label}</dt> <dd>${foldedList(view, values, className)}</dd>\n`,
  );
  return items.length > 0 ? html`<dl class="statements">${items}</dl>` : [];
}

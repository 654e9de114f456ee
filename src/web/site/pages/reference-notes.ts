// A 663 names other headings, each in a `$b`. The graph has the note as one text, so its parts are taken from the record.
import { html } from 'hono/html';
import type { Entity } from '../../../dataset/entity.js';
import { type DataField, dataFields } from '../../../formats/marc/record.js';
import { isIri, readLiteral, type Term } from '../../../formats/rdf/terms.js';
import { wordsKey } from './linked-values.js';
import { entityNamedBy } from './statements.js';
import { entityLink } from './summary.js';
import type { Html, View } from './view.js';

interface NotePart {
  text: string;
  readonly isName: boolean;
}

const TEXT_CODES = 'abdt';
/** Keeps the page of an author with hundreds of pseudonyms quick. Further names without a link lead to the search. */
const MOST_SEARCHES = 30;
/** A full stop stays unless it follows a date or a bracket, since it may end an initial. */
const CLOSING_MARK = /\s*[,;]$|(?<=[\d)-])\.$/;

/** Gives a note with its names divided and linked, or undefined if it does not come from a 663 that has names. */
export function referenceNotes(view: View, entity: Entity): (note: Term) => Html | undefined {
  const notes = entity.records.flatMap((record) => dataFields(record, '663')).map(partsOf);
  const byText = new Map(notes.map((parts) => [wordsKey(parts.map(({ text }) => text).join(' ')), parts]));
  const nameLink = nameLinker(view, entity);
  return (note) => {
    if (isIri(note)) return undefined;
    const { value, language } = readLiteral(note);
    const parts = byText.get(wordsKey(value));
    if (!parts?.some(({ isName }) => isName)) return undefined;
    const shown = parts.map(({ text, isName }, index) => {
      if (!isName) return html`<bdi${language && html` lang="${language}"`}>${text}</bdi> `;
      const name = text.replace(CLOSING_MARK, '');
      const next = parts[index + 1];
      const mark = next?.isName ? ';' : next && text.slice(name.length);
      return html`${nameLink(name)}${mark} `;
    });
    return html`${shown}`;
  };
}

/** A date or a title belongs to the name before it. */
function partsOf({ subfields }: DataField): NotePart[] {
  const parts: NotePart[] = [];
  for (const { code, value } of subfields.filter((each) => TEXT_CODES.includes(each.code))) {
    const last = parts.at(-1);
    if (last && (code === 'd' || code === 't')) last.text += ` ${value}`;
    else parts.push({ text: value, isName: code === 'b' });
  }
  return parts;
}

/** A name leads to the one entity with just that heading, among those linked to or those of the same agency. */
function nameLinker(view: View, entity: Entity): (name: string) => Html {
  const agency = entity.path.slice(0, entity.path.indexOf('/') + 1);
  let linked: Entity[] | undefined;
  let searches = 0;
  return (name) => {
    const hasName = ({ heading, path }: Pick<Entity, 'heading' | 'path'>): boolean =>
      path !== entity.path && wordsKey(heading) === wordsKey(name);
    linked ??= [...new Set(entity.graph.map(([, , object]) => object))].flatMap(
      (each) => entityNamedBy(view, each) ?? [],
    );
    let targets: Pick<Entity, 'heading' | 'path'>[] = linked.filter(hasName);
    if (targets.length === 0 && searches < MOST_SEARCHES) {
      searches++;
      targets = view.search.search(name).hits.filter((hit) => hit.path.startsWith(agency) && hasName(hit));
    }
    const [target, rival] = targets;
    if (target && !rival) return entityLink(view, target);
    return html`<a href="${view.link('search', { q: name })}" rel="nofollow"><bdi>${name}</bdi></a>`;
  };
}

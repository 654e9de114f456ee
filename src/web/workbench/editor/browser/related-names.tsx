import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { FormProps } from './fact.js';
import { Shortcut } from './shortcuts.js';
import { phrase, WORDS } from './start.js';

/** The names in the record's 5XX fields. */
export function RelatedNames({ desk, review, onRelate }: FormProps & { onRelate: () => void }): JSX.Element {
  const related = review?.related ?? [];
  const addButton = useRef<HTMLButtonElement>(null);

  async function remove(label: string, name: string): Promise<void> {
    if (!(await desk.settle())) return;
    const current = desk.review()?.related.find((each) => each.label === label && each.name === name);
    if (current) desk.edit({ text: current.removedText });
    addButton.current?.focus();
  }

  return (
    <div class="fact-section related-names" hidden={related.length === 0 && !review?.takesRelations}>
      <h2>{WORDS.form.related}</h2>
      <ul class="plain">
        {related.map(({ label, name, id }) => (
          <li class="fact-row">
            <span>
              <small>{label}</small> {id ? <a href={`/records/${id}`}>{name}</a> : name}
            </span>
            <button
              type="button"
              class="remove"
              aria-label={phrase(WORDS.form.remove, { row: name })}
              onClick={() => remove(label, name)}
            >
              ×
            </button>
          </li>
        ))}
      </ul>
      {review?.takesRelations && (
        <button type="button" class="secondary" ref={addButton} onClick={onRelate}>
          + {WORDS.relations.title} <Shortcut command="relation" />
        </button>
      )}
    </div>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OpenRecord } from '../messages.js';
import type { Desk } from './desk.js';
import { Dialog } from './dialog.js';
import { WORDS } from './start.js';

/** Asks for another library's record, to which the profile adds what a copy needs. */
export function CopyDialog({ desk, onClose }: { desk: Desk; onClose: () => void }): JSX.Element {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState('');
  async function copy(): Promise<void> {
    const answer = await desk.ask<{ record?: OpenRecord; problem?: string }>('copy', { key: desk.current().key, text });
    setProblem(answer?.problem ?? desk.state().failure?.message ?? '');
    if (!answer?.record) return;
    desk.open([answer.record]);
    onClose();
  }
  const submit = <button type="submit">{WORDS.copy.button}</button>;
  return (
    <Dialog title={WORDS.copy.title} buttons={submit} onSubmit={copy} onClose={onClose}>
      <label class="pasted">
        {WORDS.copy.label}
        <textarea
          rows={12}
          data-first-focus
          spellcheck={false}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <p class="field-error" role="alert">
        {problem}
      </p>
    </Dialog>
  );
}

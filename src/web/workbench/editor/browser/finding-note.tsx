import type { JSX } from 'preact';
import type { EditorFinding } from '../messages.js';
import { DifferenceLines } from './difference-views.js';
import { WORDS } from './start.js';

interface FindingNoteProps {
  readonly finding: EditorFinding;
  readonly onMend: (finding: EditorFinding) => void;
  /** Leaves out the lines that the mend writes, where the MARC side shows them. */
  readonly isBrief?: boolean;
}

export function FindingNote({ finding, onMend, isBrief }: FindingNoteProps): JSX.Element {
  const { severity, message, rule, mend } = finding;
  return (
    <div class={`finding ${severity}`}>
      <p title={message}>
        <b>{WORDS.severity[severity]}</b> {message} {rule && <small>{rule}</small>}
      </p>
      {mend && (
        <button type="button" class="secondary" aria-keyshortcuts="F9" onClick={() => onMend(finding)}>
          {WORDS.findings.mend} <kbd>F9</kbd>
        </button>
      )}
      {mend && !isBrief && <DifferenceLines rows={mend.rows} />}
    </div>
  );
}

import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { SaveAnswer, SaveDecisions } from '../messages.js';
import type { Desk } from './desk.js';
import { focusForm } from './moves.js';
import { DisclosureDialog, HeadingDialog, NewerVersionDialog } from './save-dialogs.js';
import { countedPhrase, inPageLanguage, START, WORDS } from './start.js';
import { hasUnsavedWork } from './unsaved-work.js';

export interface EditorNotice {
  readonly text: string;
  readonly isProblem?: boolean;
}

export interface Saving {
  /** Saves all open records as one, and then goes to `destination` if there is one. */
  save(destination?: string): Promise<void>;
  readonly isSaving: boolean;
  /** The dialog of the question that the save is waiting on. */
  readonly question: JSX.Element | undefined;
}

export function useSaving(desk: Desk, notify: (notice: EditorNotice) => void): Saving {
  const [question, setQuestion] = useState<JSX.Element>();
  const [isSaving, setSaving] = useState(false);
  // A second press must not save a new record twice, even before the button is drawn again.
  const isUnderWay = useRef(false);
  const close = (): void => setQuestion(undefined);

  function refuse(text: string, key: string | undefined): void {
    if (key) desk.select(key);
    notify({ text, isProblem: true });
  }

  async function attempt(decisions: SaveDecisions, destination: string | undefined): Promise<void> {
    if (!(await desk.tidy()) || !(await desk.settle())) return close();
    const { records } = desk.state();
    for (const { key, problems } of records) {
      if (!problems[0]) continue;
      focusForm({ formKey: problems[0].key });
      return refuse(`${WORDS.save.notSaved} ${inPageLanguage(problems[0].message)}`, key);
    }
    const answer = await desk.ask<SaveAnswer>('save', { records, decisions });
    const decide = (more: SaveDecisions): Promise<void> => run({ ...decisions, ...more }, destination);
    close();
    switch (answer?.outcome) {
      case 'saved': {
        const [first] = answer.records;
        if (first?.saved) history.replaceState(null, '', `/records/${first.saved.id}${location.search}`);
        desk.markSaved(records, answer.records);
        notify({ text: answer.count > 0 ? countedPhrase(WORDS.save.saved, answer.count) : WORDS.save.unchanged });
        if (destination && !hasUnsavedWork(desk, START.record)) location.assign(destination);
        return;
      }
      case 'heading-changed':
        return setQuestion(
          <HeadingDialog
            key={records.length}
            changes={answer.changes}
            onDecide={(headings) => decide({ headings })}
            onInclude={(included) => {
              desk.open(included);
              void run({}, destination);
            }}
            onClose={close}
          />,
        );
      case 'would-disclose':
        return setQuestion(
          <DisclosureDialog
            disclosures={answer.disclosures}
            onDecide={(withheld) => decide({ withheld })}
            onClose={close}
          />,
        );
      case 'newer-version':
        return setQuestion(
          <NewerVersionDialog
            versions={answer.versions}
            onDecide={(chosen) => {
              desk.open(chosen);
              close();
              notify({ text: WORDS.newer.chosen });
            }}
            onClose={close}
          />,
        );
      case 'refused':
        return refuse(`${WORDS.save.notSaved} ${answer.message}`, answer.key);
    }
  }

  async function run(decisions: SaveDecisions, destination: string | undefined): Promise<void> {
    if (isUnderWay.current) return;
    isUnderWay.current = true;
    setSaving(true);
    try {
      await attempt(decisions, destination);
    } finally {
      isUnderWay.current = false;
      setSaving(false);
    }
  }

  return { save: (destination) => run({}, destination), isSaving, question };
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OpenRecord, UpgradeAdvice, UpgradeStep } from '../messages.js';
import type { Desk } from './desk.js';
import { Dialog } from './dialog.js';
import { DifferenceLines } from './difference-views.js';
import { phrase, WORDS } from './start.js';
import type { LatestAnswer } from './use-answer.js';

interface UpgradeDialogProps {
  readonly desk: Desk;
  readonly advice: LatestAnswer<UpgradeAdvice>;
  readonly onClose: () => void;
}

/** What brings an old record to the present guide. Whatever is accepted goes into the editor, and is not yet saved. */
export function UpgradeDialog({ desk, advice, onClose }: UpgradeDialogProps): JSX.Element {
  const words = WORDS.upgrade;
  const { changes = [], proposals = [], others = [] } = advice.answer ?? {};
  const [isBusy, setBusy] = useState(false);

  /** Without a proposal's number, it makes the mechanical changes. */
  async function accept(proposal?: number): Promise<void> {
    if (isBusy || !advice.isCurrent) return;
    setBusy(true);
    const question = { records: desk.state().records, key: desk.current().key, proposal };
    const records = await desk.ask<OpenRecord[]>('upgrade', question);
    setBusy(false);
    // The button that was pressed goes away with its change.
    document.querySelector<HTMLElement>('.dialog-body')?.focus();
    if (records) desk.open(records);
    if (!records || (proposal === undefined && proposals.length === 0)) onClose();
  }

  const isWaiting = isBusy || !advice.isCurrent;
  return (
    <Dialog title={words.title} onClose={onClose} isWide>
      {changes.length + proposals.length === 0 && <p>{advice.answer ? words.nothing : WORDS.waiting}</p>}
      {changes.length > 0 && (
        <section>
          <h3>{words.mechanical}</h3>
          <ul class="plain steps">
            {changes.map((step) => (
              <li>
                <Step step={step} />
              </li>
            ))}
          </ul>
          <Others headings={others} />
          <button type="button" data-first-focus aria-disabled={isWaiting} onClick={() => accept()}>
            {words.apply}
          </button>
        </section>
      )}
      {proposals.length > 0 && (
        <section>
          <h3>{words.proposals}</h3>
          <ul class="plain steps">
            {proposals.map((proposal, index) => (
              <li key={proposal.message}>
                <Step step={proposal} />
                <Others headings={proposal.others} />
                {proposal.mergeAddress && <a href={proposal.mergeAddress}>{words.merge}</a>}
                {proposal.canAccept && (
                  <button type="button" class="secondary" aria-disabled={isWaiting} onClick={() => accept(index)}>
                    {words.accept}
                  </button>
                )}
                {!proposal.canAccept && !proposal.mergeAddress && <p class="quiet">{words.byHand}</p>}
              </li>
            ))}
          </ul>
        </section>
      )}
    </Dialog>
  );
}

function Step({ step }: { step: UpgradeStep }): JSX.Element {
  return (
    <>
      <p>
        {step.message} <small>§ {step.section}</small>
      </p>
      <DifferenceLines rows={step.rows} />
    </>
  );
}

function Others({ headings }: { headings: readonly string[] }): JSX.Element | null {
  if (headings.length === 0) return null;
  return <p class="quiet">{phrase(WORDS.upgrade.others, { headings: headings.join('; ') })}</p>;
}

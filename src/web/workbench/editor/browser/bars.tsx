/** What stands above the two sides: the record's name and state, the other open records, and any trouble. */
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Desk } from './desk.js';
import { Shortcut } from './shortcuts.js';
import { inPageLanguage, START, WORDS } from './start.js';
import { isUnsaved } from './unsaved-work.js';

export function RecordTitle({ desk }: { desk: Desk }): JSX.Element {
  const record = desk.current();
  const review = desk.review();
  const template = START.templates.find(({ id }) => id === record.template);
  const address = `/records/${record.saved?.id}`;
  const hiding = review?.isHidden ? 'show' : 'hide';
  const heading = review?.heading || (record.saved ? START.heading : WORDS.newRecord);
  useEffect(() => {
    document.title = `${heading} · ${document.title.split(' · ').at(-1)}`;
  }, [heading]);
  return (
    <div class="record-title">
      <h1 dir="auto">{heading}</h1>
      <p>
        <span>{[inPageLanguage(template?.label), record.saved?.id].filter(Boolean).join(' · ')}</span>
        {review?.isHidden && <span class="private-mark">{WORDS.status.hidden}</span>}
        {review?.isInConflict && (
          <a class="badge error" href="/conflicts">
            {WORDS.status.conflict}
          </a>
        )}
        {isUnsaved(record, START.record) ? (
          <span class="badge warning">{WORDS.status.unsaved}</span>
        ) : (
          review?.isUnpublished && <span class="badge">{WORDS.status.unpublished}</span>
        )}
        {record.saved &&
          (['history', 'merge', hiding, 'delete'] as const).map((page) => (
            <a href={`${address}/${page}`}>{WORDS.links[page]}</a>
          ))}
      </p>
    </div>
  );
}

/** The records that one save will write, if there are several. */
export function OpenRecordTabs({ desk }: { desk: Desk }): JSX.Element | null {
  const { records, reviews } = desk.state();
  if (records.length < 2) return null;
  return (
    <nav class="open-records" aria-label={WORDS.openRecords}>
      <small>{WORDS.openRecords}:</small>
      {records.map(({ key }) => {
        const review = reviews.find((each) => each.key === key);
        return (
          <button type="button" key={key} aria-pressed={key === desk.current().key} onClick={() => desk.select(key)}>
            {review?.heading || '…'}{' '}
            {Boolean(review?.findings.length) && <span class="badge error">{review?.findings.length}</span>}
          </button>
        );
      })}
      <Shortcut command="nextRecord" />
    </nav>
  );
}

export function FailureNotice({ desk }: { desk: Desk }): JSX.Element | null {
  const { failure } = desk.state();
  if (!failure) return null;
  const words = WORDS.failure;
  return (
    <div class="notice error" role="alert">
      {failure.kind === 'refused' ? failure.message : words[failure.kind]}{' '}
      {failure.kind === 'session-ended' && (
        <a href="/login" target="_blank" rel="noopener">
          {words.logIn}
        </a>
      )}{' '}
      <button type="button" class="as-link" onClick={desk.retry}>
        {words.retry}
      </button>
    </div>
  );
}

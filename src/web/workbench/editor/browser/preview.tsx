import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { PublicPreview } from '../messages.js';
import type { Desk } from './desk.js';
import { WORDS } from './start.js';
import { useAnswer } from './use-answer.js';

/** The record's page on the public site, made by the site's own code, and the MARC that the public can download. */
export function Preview({ desk }: { desk: Desk }): JSX.Element {
  const question = { records: desk.state().records, key: desk.current().key };
  const { answer, isCurrent } = useAnswer<PublicPreview>(desk, 'preview', question, 120);
  const page = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // The page is a picture here: its links lead to a site that may not be running.
    for (const link of page.current?.querySelectorAll('a') ?? []) link.removeAttribute('href');
  }, [answer]);
  return (
    <div class="preview" aria-busy={!isCurrent}>
      {answer && <p class="quiet">{answer.page ? WORDS.preview.about : WORDS.preview.nothing}</p>}
      {answer?.page && (
        <>
          {/* The site's page code has escaped every value. */}
          <div ref={page} dangerouslySetInnerHTML={{ __html: answer.page }} />
          <h2>{WORDS.preview.marc}</h2>
          <pre>{answer.text}</pre>
        </>
      )}
    </div>
  );
}

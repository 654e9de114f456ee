import type { EditorView } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { GivenIdentity, UpgradeAdvice } from '../messages.js';
import { FailureNotice, OpenRecordTabs, RecordTitle } from './bars.js';
import { CopyDialog } from './copy-dialog.js';
import type { Desk } from './desk.js';
import { createFindingKeys } from './finding-keys.js';
import { FormSide } from './form-side.js';
import { IdentityDialog } from './identity-dialog.js';
import { cursorPlace, focusFirstFact, isAtPlace, showLine, switchSide } from './moves.js';
import { type PaneView, RecordPane } from './record-pane.js';
import { RelationDialog } from './relation-dialog.js';
import { commandOfKey, type EditorCommand, Shortcut, ShortcutsDialog } from './shortcuts.js';
import { countedPhrase, START, WORDS } from './start.js';
import type { EarlierWork } from './unsaved-work.js';
import { UpgradeDialog } from './upgrade-dialog.js';
import { useAnswer } from './use-answer.js';
import { type EditorNotice, useSaving } from './use-saving.js';

type OpenDialog = { name: 'keys' | 'upgrade' | 'copy' | 'relation' } | { name: 'identities'; known: GivenIdentity[] };

export function RecordEditor({ desk, earlier }: { desk: Desk; earlier: EarlierWork | undefined }): JSX.Element {
  const record = desk.current();
  const review = desk.review();
  const template = START.templates.find(({ id }) => id === record.template);
  const [, redraw] = useState(desk.state());
  const [pane, setPane] = useState<PaneView>('marc');
  const [dialog, setDialog] = useState<OpenDialog | undefined>(template?.startsFromText ? { name: 'copy' } : undefined);
  const [notice, setNotice] = useState<EditorNotice | undefined>(
    earlier?.isRestored ? { text: WORDS.restored } : undefined,
  );
  const view = useRef<EditorView>(null);
  const saving = useSaving(desk, setNotice);
  const findingKeys = useMemo(
    () =>
      createFindingKeys(
        desk,
        () => view.current,
        (text) => setNotice({ text }),
      ),
    [],
  );
  const adviceQuestion = { records: desk.state().records, key: record.key };
  const wantsAdvice = START.hasUpgrade && record.saved;
  const advice = useAnswer<UpgradeAdvice>(desk, 'upgrade-advice', wantsAdvice ? adviceQuestion : undefined, 250);
  const upgradeSteps = (advice.answer?.changes.length ?? 0) + (advice.answer?.proposals.length ?? 0);
  const takesPseudonyms = START.patterns.length > 0 && review?.isPerson;
  const closeDialog = (): void => setDialog(undefined);

  function showAdded(recordCount: number): void {
    closeDialog();
    setNotice({ text: countedPhrase(WORDS.identities.added, recordCount) });
  }

  /** The MARC text must be on the screen before the cursor can go there. */
  async function showMarc(): Promise<void> {
    if (pane === 'marc') return;
    setPane('marc');
    await new Promise(requestAnimationFrame);
  }

  const commands: Record<EditorCommand, () => unknown> = {
    save: () => saving.save(),
    saveAndNext: () => saving.save(START.next ?? `/records/new${record.template ? `/${record.template}` : ''}`),
    undo: desk.undo,
    redo: desk.redo,
    switchSide: () => showMarc().then(() => view.current && switchSide(view.current, desk.review())),
    preview: () => (pane === 'preview' ? showMarc().then(keepFocus) : setPane('preview')),
    async nextRecord() {
      const { records } = desk.state();
      desk.select((records[records.indexOf(desk.current()) + 1] ?? records[0] ?? record).key);
      await new Promise(requestAnimationFrame);
      keepFocus();
    },
    nextFinding: () => showMarc().then(() => findingKeys.next(1)),
    previousFinding: () => showMarc().then(() => findingKeys.next(-1)),
    mend: () => findingKeys.mend(),
    async pseudonym() {
      if (!(await desk.tidy()) || !(await desk.settle()) || !START.patterns.length || !desk.review()?.isPerson) return;
      const question = { records: desk.state().records, key: desk.current().key };
      const known = await desk.ask<GivenIdentity[]>('known-identities', question);
      if (known) setDialog({ name: 'identities', known });
    },
    async relation() {
      if ((await desk.tidy()) && (await desk.settle()) && desk.review()?.takesRelations)
        setDialog({ name: 'relation' });
    },
    upgrade: async () => wantsAdvice && (await desk.tidy()) && setDialog({ name: 'upgrade' }),
    help: () => setDialog({ name: 'keys' }),
  };
  const latestCommands = useRef(commands);
  latestCommands.current = commands;

  /** For when the element that had the focus has gone. */
  function keepFocus(): void {
    if (document.activeElement === document.body && !focusFirstFact()) view.current?.focus();
  }

  useLayoutEffect(() => {
    let { changeCount } = desk.state();
    desk.subscribe(() => {
      redraw(desk.state());
      // A notice such as "Saved" is no longer true once the work goes on.
      if (desk.state().changeCount !== changeCount) setNotice(undefined);
      changeCount = desk.state().changeCount;
    });
    window.addEventListener('keydown', (event) => {
      const command = commandOfKey(event);
      if (!command || document.querySelector('dialog[open]')) return;
      event.preventDefault();
      latestCommands.current[command]();
    });
    // After a login in another tab, the work goes on by itself.
    window.addEventListener('focus', () => desk.state().failure && desk.retry());
    if (!focusFirstFact()) view.current?.focus();
    if (START.next || START.rule) void findingKeys.first(START.rule);
    else void desk.settle();
  }, []);

  /** The MARC side shows the line of the fact that is being typed. */
  function followForm(): void {
    if (!view.current) return;
    const cursor = cursorPlace(view.current);
    showLine(view.current, review?.places.find((place) => isAtPlace(place, cursor))?.line);
  }

  const findingCount = review?.findings.length ?? 0;
  const button = (command: EditorCommand, label: string, look = 'secondary'): JSX.Element => (
    <button type="button" class={look} onClick={commands[command]}>
      {label} <Shortcut command={command} />
    </button>
  );
  return (
    <div class="record-editor" data-settled={desk.isSettled() && !saving.isSaving}>
      <div class="record-bar">
        <RecordTitle desk={desk} />
        <div class="record-buttons">
          {upgradeSteps > 0 && button('upgrade', `${WORDS.upgrade.button} (${upgradeSteps})`, 'secondary attention')}
          {takesPseudonyms && button('pseudonym', WORDS.identities.title)}
          {button('save', saving.isSaving ? WORDS.save.saving : WORDS.save.button, START.next ? 'secondary' : '')}
          {START.next && button('saveAndNext', WORDS.save.andNext, '')}
          {START.next && <a href={START.next}>{WORDS.save.skip}</a>}
        </div>
      </div>
      <FailureNotice desk={desk} />
      {earlier && desk.state().changeCount === 0 && (
        <p class="notice warning">
          {WORDS.earlier.found}{' '}
          <button type="button" class="as-link" onClick={() => desk.reset(earlier.records)}>
            {WORDS.earlier.restore}
          </button>
        </p>
      )}
      <OpenRecordTabs desk={desk} />
      <div class={template ? 'sides' : 'sides marc-only'}>
        <section class="form-pane" aria-label={WORDS.form.label} key={record.key} onFocusIn={followForm}>
          <div class="form-scroller">
            {template && (
              <FormSide
                desk={desk}
                template={template}
                review={review}
                onMend={findingKeys.mend}
                onRelate={commands.relation}
              />
            )}
            {!template && <p class="quiet">{WORDS.form.none}</p>}
          </div>{' '}
        </section>
        <RecordPane desk={desk} shown={pane} onShow={setPane} view={view} onMend={findingKeys.mend} />
      </div>
      <div class="status-bar">
        {findingCount > 0 && button('nextFinding', countedPhrase(WORDS.findings.count, findingCount), 'has-findings')}
        {findingCount === 0 && review?.heading && (
          <span class="no-findings">{review.isHidden ? WORDS.findings.unchecked : `✓ ${WORDS.findings.none}`}</span>
        )}
        <p role="status" class={notice?.isProblem ? 'problem-text' : undefined}>
          {notice?.text}
        </p>
        {desk.canUndo() && button('undo', WORDS.keys.commands.undo, '')}
        {button('help', WORDS.keys.title, '')}
      </div>
      {saving.question}
      {dialog?.name === 'keys' && <ShortcutsDialog onClose={closeDialog} />}
      {dialog?.name === 'copy' && <CopyDialog desk={desk} onClose={closeDialog} />}
      {dialog?.name === 'upgrade' && <UpgradeDialog desk={desk} advice={advice} onClose={closeDialog} />}
      {dialog?.name === 'relation' && <RelationDialog desk={desk} onAdded={showAdded} onClose={closeDialog} />}
      {dialog?.name === 'identities' && (
        <IdentityDialog desk={desk} known={dialog.known} onAdded={showAdded} onClose={closeDialog} />
      )}
    </div>
  );
}

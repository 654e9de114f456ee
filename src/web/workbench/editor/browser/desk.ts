/**
 * The open records, and the traffic that keeps their two sides and their findings up to date.
 *
 * A record is never changed in place. So an answer belongs to the very object that was sent, and is dropped if the
 * desk holds another by then: a late answer cannot overwrite newer typing.
 */
import type { OpenRecord, RecordReview } from '../messages.js';
import { askWorkbench, RequestFailure } from './requests.js';
import { createUndoHistory } from './undo.js';

export interface DeskState {
  readonly records: readonly OpenRecord[];
  readonly currentKey: string;
  /** The latest that arrived. They may be of an earlier text. */
  readonly reviews: readonly RecordReview[];
  /** Rises with each change that the cataloguer makes or undoes. */
  readonly changeCount: number;
  readonly failure?: RequestFailure;
}

export interface Desk {
  state(): DeskState;
  current(): OpenRecord;
  /** The latest review of the current record. */
  review(): RecordReview | undefined;
  subscribe(listener: () => void): void;
  select(key: string): void;
  /** Changes the current record. Changes of one `group` that follow each other are undone as one. */
  edit(change: Partial<Pick<OpenRecord, 'text' | 'facts'>>, group?: string): void;
  /** Replaces the open records of the same keys and opens the others, as one step to undo. */
  open(records: readonly OpenRecord[]): void;
  /** Sets the open records, as one step to undo. */
  reset(records: readonly OpenRecord[]): void;
  /** Takes the records as they were saved. `sent` tells which have been typed in since. */
  markSaved(sent: readonly OpenRecord[], saved: readonly OpenRecord[]): void;
  /** Writes typed or pasted MARC in the usual form, and lets the generated fields follow its heading. */
  tidy(): Promise<boolean>;
  /** Waits until both sides agree and the findings are those of the present text. False if that failed. */
  settle(): Promise<boolean>;
  isSettled(): boolean;
  /** Asks the workbench. A failure is shown on the page, and gives no answer. */
  ask<Answer>(route: string, body: unknown): Promise<Answer | undefined>;
  /** Takes up the work that a failure has stopped. */
  retry(): void;
  undo(): void;
  redo(): void;
  canUndo(): boolean;
}

type UndoStep = Pick<DeskState, 'records' | 'currentKey'>;

/** Keys that come faster than this are sent together. */
const TYPING_DELAY_MS = 30;

export function hasAgreeingSides({ text, facts, agreed }: OpenRecord): boolean {
  return text === agreed.text && JSON.stringify(facts) === JSON.stringify(agreed.facts);
}

/** Runs `work` until it has nothing left to do or fails. Callers who come meanwhile wait for the same run. */
function oneRunAtATime(hasWork: () => boolean, work: () => Promise<boolean>): () => Promise<boolean> {
  let step: Promise<boolean> | undefined;
  return async () => {
    while (hasWork()) {
      step ??= work().finally(() => {
        step = undefined;
      });
      if (!(await step)) return false;
    }
    return true;
  };
}

export function createDesk(first: OpenRecord): Desk {
  let state: DeskState = { records: [first], currentKey: first.key, reviews: [], changeCount: 0 };
  /** The records that `state.reviews` are of, as they were sent. */
  let reviewed = '';
  let isScheduled = false;
  const listeners: (() => void)[] = [];
  const history = createUndoHistory<UndoStep>();

  function set(change: Partial<DeskState>): void {
    state = { ...state, ...change };
    for (const listener of listeners) listener();
  }

  function current(): OpenRecord {
    return state.records.find(({ key }) => key === state.currentKey) ?? state.records[0] ?? first;
  }

  function replaced(old: OpenRecord, record: OpenRecord): OpenRecord[] {
    return state.records.map((each) => (each === old ? record : each));
  }

  function show(step: Partial<UndoStep> | undefined): void {
    if (!step) return;
    set({ ...step, changeCount: state.changeCount + 1 });
    if (isScheduled) return;
    isScheduled = true;
    setTimeout(() => {
      isScheduled = false;
      void settle();
    }, TYPING_DELAY_MS);
  }

  function present(): UndoStep {
    return { records: state.records, currentKey: state.currentKey };
  }

  function change(records: readonly OpenRecord[], group?: string): void {
    history.remember(present(), group);
    show({ records });
  }

  async function ask<Answer>(route: string, body: unknown): Promise<Answer | undefined> {
    try {
      const answer = await askWorkbench<Answer>(route, body);
      // A refusal stays on the page until the next change, since other requests go on succeeding.
      if (state.failure && state.failure.kind !== 'refused') set({ failure: undefined });
      return answer;
    } catch (error) {
      if (!(error instanceof RequestFailure)) throw error;
      set({ failure: error });
      return undefined;
    }
  }

  async function carryOver(record: OpenRecord, tidy: boolean): Promise<boolean> {
    const answer = await ask<OpenRecord>('agree', { record, tidy });
    if (answer) set({ records: replaced(record, answer) });
    return answer !== undefined;
  }

  const disagreeing = (): OpenRecord | undefined => state.records.find((record) => !hasAgreeingSides(record));
  const agree = oneRunAtATime(
    () => disagreeing() !== undefined,
    () => carryOver(disagreeing() ?? current(), false),
  );

  const needsReview = (): boolean => reviewed !== JSON.stringify(state.records);
  const review = oneRunAtATime(needsReview, async () => {
    const { records } = state;
    const reviews = await ask<RecordReview[]>('review', { records });
    if (!reviews) return false;
    reviewed = JSON.stringify(records);
    set({ reviews });
    return true;
  });

  const isSettled = (): boolean => !disagreeing() && !needsReview();

  async function settle(): Promise<boolean> {
    while (!isSettled()) {
      if (!(await agree()) || !(await review())) return false;
    }
    return true;
  }

  const untidy = (): OpenRecord | undefined => state.records.find(({ text, followedText }) => text !== followedText);

  return {
    state: () => state,
    current,
    review: () => state.reviews.find(({ key }) => key === current().key),
    subscribe: (listener) => void listeners.push(listener),
    select: (currentKey) => set({ currentKey }),
    edit(edited, group) {
      if (state.failure?.kind === 'refused') set({ failure: undefined });
      change(replaced(current(), { ...current(), ...edited }), group);
    },
    open(records) {
      const kept = state.records.map((old) => records.find(({ key }) => key === old.key) ?? old);
      change([...kept, ...records.filter((record) => !kept.includes(record))]);
    },
    reset: (records) => change(records),
    markSaved(sent, saved) {
      history.clear();
      const records = state.records.map((record) => {
        const answer = saved.find(({ key }) => key === record.key);
        if (!answer) return record;
        return sent.includes(record) ? answer : { ...record, saved: answer.saved, citedText: undefined };
      });
      reviewed = '';
      show({ records });
    },
    async tidy() {
      if (!(await agree())) return false;
      const record = untidy();
      if (record && !(await carryOver(record, true))) return false;
      void settle();
      return true;
    },
    settle,
    isSettled,
    ask,
    retry() {
      reviewed = '';
      set({ failure: undefined });
      void settle();
    },
    undo: () => show(history.undo(present())),
    redo: () => show(history.redo(present())),
    canUndo: history.canUndo,
  };
}

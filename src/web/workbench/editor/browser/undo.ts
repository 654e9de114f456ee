/** One history for the form, the MARC text and every command, so that undo works wherever the cursor is. */
export interface UndoHistory<State> {
  /** Notes the state before a change. Changes of one `group`, such as the keys typed into a field, are undone as one. */
  remember(before: State, group?: string): void;
  undo(present: State): State | undefined;
  redo(present: State): State | undefined;
  canUndo(): boolean;
  clear(): void;
}

const MAX_STEPS = 500;
/** A pause in typing that is longer than this starts a new step. */
const PAUSE_MS = 1000;

export function createUndoHistory<State>(): UndoHistory<State> {
  let past: State[] = [];
  let future: State[] = [];
  let last: { group: string | undefined; time: number } | undefined;

  function step(from: State[], to: State[], present: State): State | undefined {
    const state = from.pop();
    if (state !== undefined) to.push(present);
    last = undefined;
    return state;
  }

  return {
    remember(before, group) {
      const time = Date.now();
      const continues = group !== undefined && group === last?.group && time - last.time < PAUSE_MS;
      if (!continues) past = [...past.slice(1 - MAX_STEPS), before];
      future = [];
      last = { group, time };
    },
    undo: (present) => step(past, future, present),
    redo: (present) => step(future, past, present),
    canUndo: () => past.length > 0,
    clear() {
      past = [];
      future = [];
      last = undefined;
    },
  };
}

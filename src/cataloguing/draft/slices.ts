import { setImmediate as nextTurn } from 'node:timers/promises';

const SLICE_MILLISECONDS = 20;

/** Visits each item, and pauses now and then so that the process can answer other requests. */
export async function forEachInSlices<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  for (const item of items) {
    visit(item);
    if (performance.now() < sliceEnd) continue;
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
}

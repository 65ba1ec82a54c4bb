// Lets waiting requests have their turn during long work.

/** Milliseconds. */
const TIME_SLICE = 20;

/** The function that it gives returns at once, unless the work has gone on for a while. */
export function pausing(): () => Promise<void> {
  let sliceEnd = 0;
  return async () => {
    if (performance.now() < sliceEnd) return;
    await new Promise(setImmediate);
    sliceEnd = performance.now() + TIME_SLICE;
  };
}

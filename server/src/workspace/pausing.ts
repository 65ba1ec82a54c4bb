// Lets waiting requests have their turn during long work.
import { WORKSPACE_LIMITS } from './limits';

/** The function that it gives returns false at once, unless the work has gone on for a while. */
export function pausing(): () => Promise<boolean> {
  let sliceEnd = performance.now() + WORKSPACE_LIMITS.timeSlice;
  return async () => {
    if (performance.now() < sliceEnd) return false;
    await new Promise(setImmediate);
    sliceEnd = performance.now() + WORKSPACE_LIMITS.timeSlice;
    return true;
  };
}

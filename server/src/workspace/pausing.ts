// Lets waiting requests have their turn during long work.
import { WORKSPACE_LIMITS } from './limits';

/** Ends work on C# that has changed meanwhile. `Workspace.consistently` starts it again. */
export class Outdated extends Error {
  constructor() {
    super('The C# has changed.');
  }
}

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

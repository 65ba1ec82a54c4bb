// The editor answers in its own time.

/** Tries a check until it passes, and gives up with its last failure. */
export async function eventually<Result>(check: () => Result | Promise<Result>, seconds = 45): Promise<Result> {
  for (const deadline = Date.now() + seconds * 1000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 250));
    }
  }
}

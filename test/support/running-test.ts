let running: { pending: boolean } | undefined;

export const mochaHooks = {
  beforeEach() {
    running = this.currentTest;
  },
  afterEach() {
    running = undefined;
  },
};

/** Ends the present test as pending, from a function that it called. */
export function skipTest(reason: string): never {
  if (running) running.pending = true;
  // Mocha ignores the error of a pending test, so only a hook fails with it.
  throw new Error(`${reason} Ask for it in a test, not in a hook, so that the test can be left out.`);
}

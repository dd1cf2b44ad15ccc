import { HoldoverError } from '../../protocol/api/errors';

const longestPauseMs = 5 * 60_000;

/** Remembers a failure for a pause that doubles with each failure in a row. */
export class Outage {
  private failure: HoldoverError | undefined;
  private pauseMs = 0;
  private until = 0;

  constructor(
    private readonly firstPauseMs = 1_000,
    private readonly now = (): number => performance.now(),
  ) {}

  /** The failure, while its pause lasts. It must lapse, because a caller that sees a problem does not try. */
  current(): HoldoverError | undefined {
    return this.now() < this.until ? this.failure : undefined;
  }

  begin(message: string, hint?: string): HoldoverError {
    // Calls that fail together count as one failure.
    if (!this.current()) {
      this.pauseMs = Math.min(this.pauseMs * 2 || this.firstPauseMs, longestPauseMs);
      this.until = this.now() + this.pauseMs;
    }
    this.failure = new HoldoverError('unavailable', message, hint);
    return this.failure;
  }

  end(): void {
    this.pauseMs = 0;
    this.until = 0;
  }
}

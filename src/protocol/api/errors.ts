const statuses = {
  invalid_input: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  method_not_allowed: 405,
  conflict: 409,
  too_large: 413,
  checkout_needed: 428,
  rate_limited: 429,
  cancelled: 499,
  internal: 500,
  newer_format: 500,
  damaged_database: 500,
  already_running: 500,
  unavailable: 503,
  storage_full: 507,
} as const;

export type ErrorCode = keyof typeof statuses;

export interface ErrorBody {
  error: { code: ErrorCode; message: string; hint?: string; details?: object };
}

/** Every failure that a user may see. `message` names the cause; `hint` says what to do next. */
export class HoldoverError extends Error {
  override readonly name = 'HoldoverError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly hint?: string,
    /** For a client that acts on the error by itself. */
    readonly details?: object,
  ) {
    super(message);
  }

  static from(cause: unknown): HoldoverError {
    if (cause instanceof HoldoverError) return cause;
    // Each bundle has its own copy of this class.
    if (cause instanceof Error && cause.name === 'HoldoverError')
      return HoldoverError.fromBody((cause as HoldoverError).toBody());
    if (cause instanceof Error && cause.name === 'AbortError') return new HoldoverError('cancelled', 'Cancelled.');
    return new HoldoverError('internal', cause instanceof Error ? cause.message : String(cause));
  }

  static fromBody({ error }: ErrorBody): HoldoverError {
    return new HoldoverError(error.code, error.message, error.hint, error.details);
  }

  get status(): number {
    return statuses[this.code] ?? 500;
  }

  /** The message and the hint as one text. */
  get explanation(): string {
    return this.hint ? `${this.message} ${this.hint}` : this.message;
  }

  toBody(): ErrorBody {
    const { code, message, hint, details } = this;
    return { error: { code, message, ...(hint ? { hint } : {}), ...(details ? { details } : {}) } };
  }
}

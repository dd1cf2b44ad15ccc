import { setTimeout as sleep } from 'node:timers/promises';
import { type Event, EventEmitter, type LogOutputChannel } from 'vscode';
import type { Client } from '../client/client';
import { HoldoverError } from '../protocol/api/errors';
import type { FeedEvent } from '../protocol/projects/activity';
import { Owner } from './disposable';

const firstPauseMs = 250;
const longestPauseMs = 30_000;
/** A connection that ends sooner does not reset the pause, so a backend that keeps crashing is not hurried. */
const steadyMs = 5_000;

/** Follows the backend's activity for as long as the window is open, through restarts of the backend. */
export class LiveFeed extends Owner {
  private readonly events = this.own(new EventEmitter<FeedEvent>());
  private readonly connections = this.own(new EventEmitter<void>());
  private readonly failures = this.own(new EventEmitter<HoldoverError>());
  private following?: AbortController;
  private lastEventId?: string;

  readonly onEvent: Event<FeedEvent> = this.events.event;
  /** Whatever was read before this fires may be out of date. */
  readonly onDidConnect: Event<void> = this.connections.event;
  /** An attempt to connect failed. A connection that merely ends is retried in silence. */
  readonly onDidFail: Event<HoldoverError> = this.failures.event;

  constructor(
    private readonly client: Client,
    private readonly log: LogOutputChannel,
  ) {
    super();
    this.own({ dispose: () => this.following?.abort() });
  }

  /** Connects now, cutting short any pause. */
  connect(): void {
    this.following?.abort();
    this.following = new AbortController();
    void this.follow(this.following.signal);
  }

  private async follow(signal: AbortSignal): Promise<void> {
    for (let pause = firstPauseMs; !signal.aborted; pause = Math.min(pause * 2, longestPauseMs)) {
      if ((await this.listen(signal)) >= steadyMs) pause = firstPauseMs;
      await sleep(pause, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Returns for how long the connection held. */
  private async listen(signal: AbortSignal): Promise<number> {
    let openedAt: number | undefined;
    const onOpen = (): void => {
      openedAt = Date.now();
      this.connections.fire();
    };
    try {
      for await (const event of this.client.feed('activity', { lastEventId: this.lastEventId, onOpen, signal })) {
        this.lastEventId = event.id;
        this.events.fire(event);
      }
    } catch (cause) {
      if (signal.aborted) return 0;
      const error = HoldoverError.from(cause);
      this.log.warn(`Live updates are interrupted: ${error.explanation}`);
      if (openedAt === undefined) this.failures.fire(error);
    }
    return openedAt === undefined ? 0 : Date.now() - openedAt;
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { HoldoverError } from '../protocol/api/errors';
import type { AnswerEvent } from '../protocol/api/events';
import type { Page } from '../protocol/api/fields';
import { limits } from '../protocol/api/limits';
import {
  type AnswerRoute,
  type FeedName,
  feeds,
  type InputOf,
  type OutputOf,
  type RouteRef,
  worktreeHeader,
} from '../protocol/api/routes';
import { homeFolder } from '../protocol/backend/discovery';
import type { FeedEvent } from '../protocol/projects/activity';
import type { Project } from '../protocol/projects/project';
import { connectionError, type Endpoint, type ReplyBody, watchConnections } from './http';
import { ensureBackend } from './launch';
import { queryOf, type Request, requestFor } from './requests';
import type { CallOptions } from './route-caller';
import { KnownWorktrees } from './team/known-worktrees';
import { Outbox } from './team/outbox';
import { type OutboxReport, OutboxSender } from './team/outbox-sender';
import { withoutOwnModelForTeam } from './team/own-model';

export interface FeedOptions {
  project_id?: string;
  /** Replays what happened after this event. */
  lastEventId?: string;
  /** Called once the feed is live: nothing that happens from then on is missed. */
  onOpen?: () => void;
  signal?: AbortSignal;
}

/** What the clients of one backend have in common, whichever worktree they speak for. */
interface SharedState {
  worktrees: KnownWorktrees;
  outboxSender?: OutboxSender;
}

/** A key at its rate limit waits out a pause as short as this, so that an import slows down and does not fail. */
const patience = { seconds: 5, times: 10 };

/** A typed client of the backend. It asks where the backend is for each call, so it outlives restarts. */
export class Client {
  constructor(
    /** `lost` is the endpoint that has just failed to reply. */
    private readonly endpoint: (lost?: Endpoint) => Promise<Endpoint>,
    private readonly shared: SharedState = { worktrees: new KnownWorktrees() },
    private readonly root?: string,
  ) {}

  /** Only a client of a remote backend has one. */
  get outboxSender(): OutboxSender | undefined {
    return this.shared.outboxSender;
  }

  /** The same client, speaking for one worktree. Without that, a project's first known worktree is meant. */
  inWorktree(root: string | undefined): Client {
    return new Client(this.endpoint, this.shared, root);
  }

  async call<Ref extends RouteRef>(route: Ref, input: InputOf<Ref>, options?: CallOptions): Promise<OutputOf<Ref>> {
    const output = await this.json({ ...requestFor(route, input as object), ...options });
    const { root = this.root } = input as { root?: string };
    if (route === 'findProject' && root) this.shared.worktrees.chosen(root, output as Project);
    if (route === 'locateProject' && root) this.shared.worktrees.located(root, output as Project);
    const known = route === 'knownProject' && (output as OutputOf<'knownProject'>).project_id;
    if (known && root) this.shared.worktrees.located(root, { id: known, key: (input as InputOf<'knownProject'>).key });
    return output as OutputOf<Ref>;
  }

  /** The bytes that a route answers with when its output is a `Download`. */
  async download<Ref extends RouteRef>(route: Ref, input: InputOf<Ref>, options?: CallOptions): Promise<Buffer> {
    const { reply } = await this.exchange({ ...requestFor(route, input as object), ...options }, (body) =>
      body.arrayBuffer(),
    );
    return Buffer.from(reply);
  }

  async json(request: Request): Promise<unknown> {
    return (await this.exchange(request, (body) => body.json())).reply;
  }

  /** A backend may die at any time, also just before a request leaves. One that can be repeated then gets a second try. */
  private async exchange<Reply>(
    request: Request,
    read: (body: ReplyBody) => Reply | Promise<Reply>,
    lost?: Endpoint,
  ): Promise<{ endpoint: Endpoint; reply: Reply }> {
    const endpoint = await this.endpoint(lost);
    const headers = { ...(this.root ? { [worktreeHeader]: encodeURIComponent(this.root) } : {}), ...request.headers };
    try {
      const reply = await read(await this.send(endpoint, { ...request, headers }));
      await this.outboxSender?.sendWaiting();
      return { endpoint, reply };
    } catch (cause) {
      const isLost = !(cause instanceof HoldoverError) && !request.signal?.aborted;
      if (isLost && !lost && (request.repeatable || 'idempotency-key' in headers))
        return this.exchange(request, read, endpoint);
      throw connectionError(cause, endpoint, request.signal);
    }
  }

  private async send(endpoint: Endpoint, request: Request, tries = 1): Promise<ReplyBody> {
    try {
      return await this.shared.worktrees.send(endpoint, await withoutOwnModelForTeam(endpoint, request), this.root);
    } catch (cause) {
      const { retry_after: seconds = Infinity }: { retry_after?: number } = HoldoverError.from(cause).details ?? {};
      if (seconds > patience.seconds || tries === patience.times) throw cause;
      await sleep(seconds * 1_000, undefined, { signal: request.signal });
      return this.send(endpoint, request, tries + 1);
    }
  }

  /** Streams an answer, ending with `done`. An `error` event or a stream cut short is thrown. */
  async *stream<Name extends AnswerRoute>(
    name: Name,
    input: InputOf<Name>,
    options?: CallOptions,
  ): AsyncGenerator<AnswerEvent<OutputOf<Name>>> {
    for await (const { event, data } of this.events({ ...requestFor(name, input), ...options })) {
      if (event === 'error') throw HoldoverError.fromBody(JSON.parse(data));
      yield { event, data: JSON.parse(data) } as AnswerEvent<OutputOf<Name>>;
      if (event === 'done') return;
    }
    throw new HoldoverError('unavailable', 'The backend stopped before the answer was complete.', 'Ask again.');
  }

  /** Follows a live feed until the backend closes it. The caller decides whether to reconnect. */
  async *feed(
    name: FeedName,
    { project_id, lastEventId, onOpen, signal }: FeedOptions = {},
  ): AsyncGenerator<FeedEvent> {
    const headers = lastEventId ? { 'last-event-id': lastEventId } : undefined;
    const request: Request = { method: 'GET', path: feeds[name] + queryOf({ project_id }), headers, signal };
    for await (const { data } of this.events(request, onOpen)) yield JSON.parse(data) as FeedEvent;
  }

  async *events(request: Request, onOpen?: () => void): AsyncGenerator<EventSourceMessage> {
    const headers = { ...request.headers, accept: 'text/event-stream' };
    const { endpoint, reply: body } = await this.exchange({ ...request, headers }, (reply) => reply);
    const parsed: EventSourceMessage[] = [];
    const parser = createParser({ onEvent: (message) => parsed.push(message) });
    const decoder = new TextDecoder();
    try {
      onOpen?.();
      for await (const chunk of body) {
        parser.feed(decoder.decode(chunk, { stream: true }));
        yield* parsed.splice(0);
      }
    } catch (cause) {
      throw connectionError(cause, endpoint, request.signal);
    }
  }
}

/** Reads every page of a list. */
export async function allPages<T>(
  read: (paging: { limit: number; cursor?: string }) => Promise<Page<T>>,
): Promise<T[]> {
  const items: T[] = [];
  let cursor: string | undefined;
  do {
    const page = await read({ limit: limits.page, cursor });
    items.push(...page.items);
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return items;
}

export interface ConnectOptions {
  role: 'reviewer' | 'agent';
  /** The path of `backend.js`. */
  script: string;
  env?: NodeJS.ProcessEnv;
  /** By default the news of kept checkpoints goes to standard error. */
  reportOutbox?: OutboxReport;
}

/** A title's escape sequences must not reach the terminal. */
const toStandardError: OutboxReport = (message) => console.error(`holdover: ${message.replace(/\p{Cc}/gu, ' ')}`);

function connectRemote(url: string, env: NodeJS.ProcessEnv, report: OutboxReport): Client {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    const error = new HoldoverError('invalid_input', `HOLDOVER_URL is not an http or https address: ${url}`);
    return new Client(() => Promise.reject(error));
  }
  const shared: SharedState = { worktrees: new KnownWorktrees(homeFolder(env)) };
  const token = env.HOLDOVER_TOKEN?.trim();
  const client = new Client(async () => ({ url, token }), shared);
  shared.outboxSender = new OutboxSender(new Outbox(homeFolder(env), url), client, { token, report });
  return client;
}

/** A client of the backend at `HOLDOVER_URL`, or else of the user's own, which is started on demand. */
export function connect({ role, script, env = process.env, reportOutbox = toStandardError }: ConnectOptions): Client {
  if (env.HOLDOVER_URL) return connectRemote(env.HOLDOVER_URL, env, reportOutbox);

  let lookup: Promise<Endpoint> | undefined;
  let found: Endpoint | undefined;
  let isValid = (): boolean => false;
  async function find(): Promise<Endpoint> {
    const isUnbroken = watchConnections();
    isValid = () => true;
    found = undefined;
    try {
      const backend = await ensureBackend({ home: homeFolder(env), script, env });
      isValid = isUnbroken;
      found = { url: backend.url, token: role === 'agent' ? backend.agent_token : backend.token };
      return found;
    } catch (cause) {
      isValid = () => false;
      throw cause;
    }
  }
  return new Client((lost) => {
    if (!lookup || !isValid() || (lost && lost === found)) lookup = find();
    return lookup;
  });
}

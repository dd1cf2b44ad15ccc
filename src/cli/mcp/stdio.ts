import { connect } from '../../client/client';
import {
  instructions,
  type Profile,
  protocolVersions,
  type ResultForm,
  serverCapabilities,
  serverInfo,
  toolError,
} from '../../protocol/agents/mcp';
import { HoldoverError } from '../../protocol/api/errors';
import { limits } from '../../protocol/api/limits';
import { relayOrKeep } from './offline';
import type { Relay } from './relay';
import { errorCodes, type Id, type Message, StdioClient } from './stdio-client';
import { WorkingFolder } from './working-folder';

export interface StdioOptions {
  profile: Profile;
  results: ResultForm;
  project?: string;
  folder?: string;
  /** The path of `backend.js`. */
  script: string;
}

interface InitializeParams {
  protocolVersion?: string;
  capabilities?: { roots?: object };
  clientInfo?: { name?: string };
}

const levelsAboveError = ['critical', 'alert', 'emergency'];

/** One agent's connection. It is greeted here, so that it stands whether or not a backend does. */
class Connection {
  private readonly underWay = new Map<Id, AbortController>();
  private logsErrors = true;

  constructor(private readonly parts: Relay) {}

  async receive(message: Message): Promise<void> {
    const { id, method, params } = message;
    if (method === 'notifications/cancelled') this.underWay.get(params?.requestId as Id)?.abort();
    if (method === 'notifications/roots/list_changed') this.parts.place.forget();
    if (id === undefined || id === null) return;

    const controller = new AbortController();
    this.underWay.set(id, controller);
    const reply = await this.answer(message, controller.signal).catch((cause) => this.failed(message, cause));
    this.underWay.delete(id);
    if (!controller.signal.aborted) this.parts.peer.send({ ...reply, id });
  }

  private async answer(message: Message, signal: AbortSignal): Promise<Message> {
    const { method, params = {} } = message;
    if (method === 'initialize') return { result: this.greet(params) };
    if (method === 'logging/setLevel') this.logsErrors = !levelsAboveError.includes(String(params.level));
    else if (method !== 'ping') return relayOrKeep(this.parts, message, signal);
    return { result: {} };
  }

  private greet({ protocolVersion: wanted, capabilities, clientInfo }: InitializeParams): object {
    this.parts.place.hasRoots = Boolean(capabilities?.roots);
    this.parts.agent = String(clientInfo?.name ?? '')
      .slice(0, limits.label)
      .trim();
    const protocolVersion = protocolVersions.find((known) => known === wanted) ?? protocolVersions[0];
    return { protocolVersion, capabilities: serverCapabilities, serverInfo, instructions };
  }

  private failed({ method }: Message, cause: unknown): Message {
    const error = HoldoverError.from(cause);
    // The user sees the client's log, and may never see what a tool told the model.
    if (this.logsErrors && error.status >= 500)
      this.parts.peer.send({ method: 'notifications/message', params: { level: 'error', data: error.explanation } });
    if (method === 'tools/call') return { result: toolError(error) };
    return { error: { code: errorCodes.internal, message: error.explanation } };
  }
}

export async function serveStdio({ profile, results, project, folder, script }: StdioOptions): Promise<void> {
  const client = connect({ role: 'agent', script });
  const peer = new StdioClient();
  const place = new WorkingFolder(peer, client, { project, folder });
  const connection = new Connection({ client, peer, place, profile, results, agent: '' });
  peer.listen((message) => void connection.receive(message));
}

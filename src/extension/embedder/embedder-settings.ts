import { type Event, EventEmitter, type LogOutputChannel, workspace } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { coalesce } from '../coalesce';
import { Owner } from '../disposable';
import { addressProblem } from '../keys/address';
import { enterKey } from '../keys/key-prompts';
import type { KeyStore } from '../keys/key-store';
import { type EmbedderChoice, embedderVariables, endpointProblem } from './embedder-environment';

export const embedderSection = 'holdover.embedder';

function chosenEmbedder(): EmbedderChoice {
  const read = (name: string): string => String(workspace.getConfiguration(embedderSection).get(name) ?? '').trim();
  return { provider: read('provider'), url: read('url'), model: read('model') };
}

/** Keeps the environment in which the backend starts in step with the embedder's settings and key. */
export class EmbedderSettings extends Owner {
  private readonly changes = this.own(new EventEmitter<void>());
  private applied?: string;

  /** Changed in place, because the client reads it each time it starts the backend. */
  readonly backendEnv: NodeJS.ProcessEnv;
  readonly onDidChange: Event<void> = this.changes.event;
  readonly refresh: () => Promise<void> = coalesce(() => this.load(), 0);

  constructor(
    private readonly keys: KeyStore,
    private readonly env: NodeJS.ProcessEnv,
    private readonly log: LogOutputChannel,
  ) {
    super();
    this.backendEnv = { ...env };
    this.own(keys.onDidChange(this.refresh));
    this.own(
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(embedderSection) && this.refresh()),
    );
  }

  get problem(): string | undefined {
    return endpointProblem(chosenEmbedder());
  }

  async enterKey(): Promise<void> {
    const { url } = chosenEmbedder();
    if (addressProblem(url))
      throw new HoldoverError('invalid_input', "Set holdover.embedder.url to the endpoint's address first.");
    await enterKey(this.keys, url);
  }

  private async load(): Promise<void> {
    const choice = chosenEmbedder();
    const key = choice.provider === 'endpoint' ? await this.storedKey(choice.url) : undefined;
    const variables = embedderVariables(choice, key, this.env);
    const before = this.applied;
    this.applied = JSON.stringify(variables);
    Object.assign(this.backendEnv, variables);
    if (before !== undefined && before !== this.applied) this.changes.fire();
  }

  private storedKey(url: string): Promise<string | undefined> {
    return this.keys.get(url).catch((cause: unknown) => {
      this.log.warn(`The embedder's key could not be read: ${HoldoverError.from(cause).message}`);
      return undefined;
    });
  }
}

import { existsSync } from 'node:fs';
import type { Embedder } from '../../memory/ports/embedder';
import { HoldoverError } from '../../protocol/api/errors';
import { EmbedderProcess } from './embedder-process';
import { type Layout, layout } from './layout';
import type { Job, Priority, Runtime } from './messages';
import { Outage } from './outage';
import { Vocabulary } from './vocabulary';

export interface BuiltinOptions {
  folder: string;
  env: NodeJS.ProcessEnv;
  idleMs: number;
  forceWasm?: boolean;
  hangMs?: number;
  firstPauseMs?: number;
}

interface Call {
  job: Job;
  vectors: Float32Array[];
  resolve(vectors: Float32Array[]): void;
  reject(failure: HoldoverError): void;
}

// The network reads 256 tokens, which prose reaches long before this. Tokenising the rest would only cost time.
const maxCharacters = 4_000;

/** The network that ships with Holdover, in a child process that lives only while it is in use. */
export class BuiltinEmbedder implements Embedder {
  // The two runtimes agree closely enough to share one vector space.
  readonly id = 'builtin:all-MiniLM-L6-v2:q8:256';
  readonly batchSize = 32;
  private readonly files: Layout;
  private readonly outage: Outage;
  private readonly calls = new Map<number, Call>();
  private lastId = 0;
  private child: EmbedderProcess | undefined;
  private proven: Runtime | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private vocabulary: Vocabulary | undefined;
  private complete = false;
  private closed = false;

  constructor(private readonly options: BuiltinOptions) {
    this.files = layout(options.folder);
    this.outage = new Outage(options.firstPauseMs);
  }

  get pid(): number | undefined {
    return this.child?.pid;
  }

  async embed(texts: string[], priority: Priority): Promise<Float32Array[]> {
    const obstacle = this.obstacle();
    if (obstacle) throw obstacle;
    if (!texts.length) return [];

    const job = { id: ++this.lastId, texts: texts.map((text) => text.slice(0, maxCharacters)), priority };
    return new Promise((resolve, reject) => {
      clearTimeout(this.idleTimer);
      this.calls.set(job.id, { job, vectors: [], resolve, reject });
      if (!this.child) this.start(this.proven ?? this.preferredRuntime());
      else if (this.child.ready) this.child.send(job);
    });
  }

  knows(word: string): boolean {
    this.vocabulary ??= new Vocabulary(this.files.tokenizer);
    return this.vocabulary.has(word);
  }

  problem(): string | undefined {
    return this.obstacle()?.explanation;
  }

  runtime(): Runtime | undefined {
    return this.proven;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.rejectCalls(closedError());
    await this.stop();
  }

  private obstacle(): HoldoverError | undefined {
    if (this.closed) return closedError();
    const { script, network, tokenizer, tokenizerConfig } = this.files;
    this.complete ||= [script, network, tokenizer, tokenizerConfig].every((file) => existsSync(file));
    if (this.complete) return this.outage.current();
    return new HoldoverError(
      'unavailable',
      "This build lacks the embedder's weights.",
      'Reinstall Holdover, or build it again with access to huggingface.co.',
    );
  }

  private preferredRuntime(): Runtime {
    return !this.options.forceWasm && existsSync(this.files.native) ? 'native' : 'wasm';
  }

  private start(runtime: Runtime): void {
    const onFailure = (reason: string): void => {
      const loaded = this.child?.ready;
      this.child = undefined;
      if (runtime === 'native' && !loaded) this.start('wasm');
      else this.rejectCalls(this.outage.begin(`The embedder ${loaded ? 'stopped' : 'could not start'}: ${reason}.`));
    };
    try {
      this.child = new EmbedderProcess({
        script: this.files.script,
        runtime,
        env: this.options.env,
        hangMs: this.options.hangMs ?? 30_000,
        onReady: () => {
          this.proven = runtime;
          for (const { job } of this.calls.values()) this.child?.send(job);
        },
        onVector: (id, vector) => this.collect(id, vector),
        onFailure,
      });
    } catch (cause) {
      onFailure((cause as Error).message);
    }
  }

  private collect(id: number, vector: Float32Array): void {
    const call = this.calls.get(id);
    // Copied, because it arrives as a view into the whole message.
    if (!call || call.vectors.push(vector.slice()) < call.job.texts.length) return;
    this.calls.delete(id);
    this.outage.end();
    call.resolve(call.vectors);
    if (this.calls.size) return;
    this.child?.rest();
    if (this.options.idleMs) this.idleTimer = setTimeout(() => void this.stop(), this.options.idleMs).unref();
  }

  private rejectCalls(failure: HoldoverError): void {
    for (const call of this.calls.values()) call.reject(failure);
    this.calls.clear();
  }

  private async stop(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    clearTimeout(this.idleTimer);
    await child?.stop();
  }
}

function closedError(): HoldoverError {
  return new HoldoverError('unavailable', 'The embedder has been closed.');
}

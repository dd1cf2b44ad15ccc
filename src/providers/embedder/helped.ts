import { availableParallelism, constants, setPriority } from 'node:os';
import { BuiltinEmbedder, type BuiltinOptions } from './builtin';
import type { Priority } from './messages';

/** Full batches in a row before a second process is worth its start and its memory. */
const longBacklog = 8;
const textsPerTurn = 4;
const helperIdleMs = 2_000;

/** The built-in embedder, with a second process for a long backlog. That one has the lowest priority, so it uses only an idle core. */
export class HelpedEmbedder extends BuiltinEmbedder {
  private readonly helper: BuiltinEmbedder;
  private fullBatches = 0;
  private helping: Promise<unknown> | undefined;

  constructor(options: BuiltinOptions) {
    super(options);
    this.helper = new BuiltinEmbedder({ ...options, idleMs: helperIdleMs });
  }

  override async embed(texts: string[], priority: Priority): Promise<Float32Array[]> {
    if (priority === 'background') this.fullBatches = texts.length >= this.batchSize / 2 ? this.fullBatches + 1 : 0;
    const isWorthIt = this.fullBatches > longBacklog && this.runtime() === 'native' && availableParallelism() > 1;
    if (priority === 'question' || !isWorthIt) return super.embed(texts, priority);

    // The two work towards each other. This one never waits for the helper, which may be starved or dead.
    const vectors: (Float32Array | undefined)[] = texts.map(() => undefined);
    const front = { reached: 0 };
    const help = async (): Promise<void> => {
      for (let end = texts.length; end > front.reached; end -= textsPerTurn / 2) {
        const start = Math.max(end - textsPerTurn / 2, 0);
        const embedding = this.helper.embed(texts.slice(start, end), priority);
        this.demoteHelper();
        for (const [at, vector] of (await embedding).entries()) vectors[start + at] = vector;
      }
    };
    this.helping = Promise.resolve(this.helping)
      .then(help)
      .catch(() => undefined);
    try {
      for (let start = 0; start < texts.length && !vectors[start]; start = front.reached) {
        const done = vectors.findIndex((vector, at) => at >= start && vector);
        front.reached = Math.min(start + textsPerTurn, done < 0 ? texts.length : done);
        const embedded = await super.embed(texts.slice(start, front.reached), priority);
        for (const [at, vector] of embedded.entries()) vectors[start + at] = vector;
      }
    } finally {
      front.reached = texts.length;
    }
    return vectors.flatMap((vector) => vector ?? []);
  }

  override async close(): Promise<void> {
    await Promise.all([super.close(), this.helper.close()]);
  }

  private demoteHelper(): void {
    try {
      if (this.helper.pid) setPriority(this.helper.pid, constants.priority.PRIORITY_LOW);
    } catch {
      // It has just ended, or the system does not allow it.
    }
  }
}

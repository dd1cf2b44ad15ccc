import type { Embedder } from '../ports/embedder';
import type { Store } from '../ports/store';
import type { EmbedderRecord } from '../ports/vector-index';
import { cosine, quantise } from './vectors';

const unrelated = [
  'The database restarts every night.',
  'Add two eggs to the flour.',
  'Who won the tennis final?',
  'Snow fell on the quiet harbour.',
];

/**
 * Whose vectors the store holds. A backend replaces only those that it found at its start, and only once. So among
 * instances with different embedders the newest prevails, and the others stand back instead of undoing its work.
 */
export class Adoption {
  private stored: EmbedderRecord | undefined;
  private replaceable: string | undefined;
  private underWay: Promise<void> | undefined;
  private adoptions = 0;

  constructor(
    private readonly store: Store,
    private readonly embedder: Embedder,
  ) {}

  /** Undefined unless the stored vectors were this embedder's at the last look. */
  get record(): EmbedderRecord | undefined {
    return this.stored?.id === this.embedder.id ? this.stored : undefined;
  }

  /** Says so if another instance's embedder has taken over. */
  get problem(): string | undefined {
    if (this.record || this.mayReplace(this.stored)) return undefined;
    return `Another instance indexes with ${this.stored?.id}, and this one has ${this.embedder.id}. Give all instances the same embedder, and restart this one.`;
  }

  async start(): Promise<void> {
    await this.look();
    if (!this.record) this.replaceable = this.stored?.id;
  }

  async look(): Promise<EmbedderRecord | undefined> {
    const before = this.adoptions;
    const stored = await this.store.vectors.embedder();
    if (this.adoptions === before) this.stored = stored;
    return this.record;
  }

  /** Makes the store this embedder's if it may, once that is needed and the embedder has shown that it works. */
  async adopt(): Promise<EmbedderRecord | undefined> {
    if (this.record || this.problem) return this.record;
    this.underWay ??= this.calibrate().finally(() => {
      this.underWay = undefined;
    });
    await this.underWay;
    return this.record;
  }

  private mayReplace(stored: EmbedderRecord | undefined): boolean {
    return stored === undefined || stored.id === this.replaceable;
  }

  private async calibrate(): Promise<void> {
    const samples = await this.embedder.embed(unrelated, 'background');
    const pairs = samples.flatMap((a, at) => samples.slice(at + 1).map((b) => cosine(a, quantise(b))));
    const floor = Math.min(Math.max(pairs.reduce((sum, pair) => sum + pair, 0) / pairs.length, 0), 0.95);
    const record = { id: this.embedder.id, dimensions: samples[0]?.length ?? 0, floor };
    this.stored = await this.store.transaction(async (tx) => {
      const stored = await tx.vectors.embedder();
      if (!this.mayReplace(stored)) return stored;
      await tx.vectors.reset(record);
      return record;
    });
    this.replaceable = undefined;
    this.adoptions++;
  }
}

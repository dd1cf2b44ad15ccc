import { setTimeout as sleep } from 'node:timers/promises';
import { HoldoverError } from '../../protocol/api/errors';
import type { Embedder } from '../ports/embedder';
import type { IndexTotals } from '../ports/passage-index';
import type { Store } from '../ports/store';
import { Adoption } from './adoption';
import { LoadedSignatures } from './loaded-signatures';
import { embedSome } from './vector-queue';
import { cosine, quantise, type Vector } from './vectors';

/** A text as a vector. */
export interface Embedding {
  vector: Vector;
  /** Exact, and of length 1. */
  unit: Float32Array;
  /** The cosine, scaled to be about 0 for a text on another subject, whatever the embedder, and 1 for the same text. */
  similarity(other: Vector): number;
}

/** A question as a vector, with the project that it is put to. */
export interface VectorQuery extends Embedding {
  nearest(count: number, accept?: (key: number) => boolean): number[];
}

const retryMs = 5_000;

/** Search by meaning: keeps the vectors in step with the notes in the background, and puts questions to them. */
export class VectorSearch {
  private readonly adoption: Adoption;
  private readonly signatures: LoadedSignatures;
  private latest: { text: string; unit: Promise<Float32Array | undefined>; until: number } | undefined;
  private failure: string | undefined;
  private work: Promise<void> | undefined;
  private notBefore = 0;
  private hasNews = false;
  private retry: NodeJS.Timeout | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(
    private readonly store: Store,
    private readonly embedder: Embedder,
  ) {
    this.adoption = new Adoption(store, embedder);
    this.signatures = new LoadedSignatures(store.vectors);
  }

  /** Takes up whatever waits, from before a restart too, and goes on as notes are written. */
  async start(): Promise<void> {
    await this.adoption.start();
    this.unsubscribe = this.store.onCommit(() => this.wake());
    this.wake();
  }

  async stop(): Promise<void> {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    clearTimeout(this.retry);
    await this.embedder.close();
    await this.work;
  }

  /** Leaves the processor to a large import for a moment, so that keywords find all of it sooner. */
  giveWay(): void {
    this.notBefore = Date.now() + 1_000;
  }

  get isIndexing(): boolean {
    return this.work !== undefined;
  }

  get runtime(): string | undefined {
    return this.embedder.runtime();
  }

  /** Why search is by keyword alone, if it is. */
  get problem(): string | undefined {
    return this.adoption.problem ?? this.embedder.problem() ?? this.failure;
  }

  async unindexed(projectId?: string): Promise<number> {
    if (this.adoption.record) return this.store.vectors.waitingCount(projectId);
    // Stored vectors of another embedder count for nothing, though they stay until this one has answered once.
    const totals = await Promise.all(
      (projectId ? [projectId] : await this.store.index.projectIds()).map((id) => this.store.index.totals(id)),
    );
    return totals.reduce((sum, { notes }) => sum + notes, 0);
  }

  /** Whether the embedder can tell what any of these words means. */
  knowsAny(words: string[]): boolean {
    return words.some((word) => this.embedder.knows?.(word) ?? true);
  }

  /** Undefined when the embedder fails. */
  async embed(text: string): Promise<Embedding | undefined> {
    const record = await this.adoption.adopt().catch(() => undefined);
    const unit = record && (await this.embedOnce(text));
    if (!record || unit?.length !== record.dimensions) return undefined;
    const similarity = (other: Vector): number => (cosine(unit, other) - record.floor) / (1 - record.floor);
    return { unit, similarity, vector: quantise(unit) };
  }

  /** How close each of these texts is to a question, without storing them. Undefined when the embedder fails. */
  async compare(question: string, texts: string[]): Promise<number[] | undefined> {
    const embedding = await this.embed(question);
    const vectors = embedding && (await this.embedder.embed(texts, 'background').catch(() => undefined));
    return vectors?.map((vector) => embedding?.similarity(quantise(vector)) ?? 0);
  }

  /** Undefined when the project has no vectors yet, or the embedder fails. Search then goes on by keyword. */
  async queryOf(projectId: string, totals: IndexTotals, text: string): Promise<VectorQuery | undefined> {
    if (totals.embedded === 0) return undefined;
    // Sent before anything is awaited, so that the embedder works while the caller reads the index.
    if (this.adoption.record) void this.embedOnce(text);
    if (!(await this.adoption.look())) return undefined;
    const [embedding, table] = await Promise.all([this.embed(text), this.signatures.of(projectId, totals)]);
    return embedding && { ...embedding, nearest: (count, accept) => table.nearest(embedding.unit, count, accept) };
  }

  /** One request may put the same text to many projects. Only the latest text is kept, and only for a moment. */
  private embedOnce(text: string): Promise<Float32Array | undefined> {
    if (this.latest?.text !== text || Date.now() > this.latest.until) {
      const unit = this.embedder.embed([text], 'question').then(
        ([first]) => first,
        () => undefined,
      );
      this.latest = { text, unit, until: Date.now() + 1_000 };
    }
    return this.latest.unit;
  }

  private wake(): void {
    this.hasNews = true;
    if (this.work || this.retry || !this.unsubscribe) return;
    this.work = this.catchUp().finally(() => {
      this.work = undefined;
      if (this.hasNews) this.wake();
    });
  }

  /** False when nothing waits, or another instance is at it. That one's commits wake this one again. */
  private async step(): Promise<boolean> {
    const { store, embedder, adoption } = this;
    await adoption.look();
    const record = (await this.unindexed()) > 0 && (await adoption.adopt());
    return Boolean(record && (await store.vectors.asOnlyEmbedder(() => embedSome(store, embedder, record.dimensions))));
  }

  private async catchUp(): Promise<void> {
    try {
      for (let hasMore = true; hasMore; ) {
        // Lets the reply to the write, and any request that waits, go first.
        await new Promise(setImmediate);
        while (Date.now() < this.notBefore && this.unsubscribe) await sleep(100);
        this.hasNews = false;
        hasMore = this.unsubscribe !== undefined && (await this.step());
      }
      this.failure = undefined;
    } catch (cause) {
      this.failure = HoldoverError.from(cause).explanation;
      if (!this.unsubscribe) return;
      this.retry = setTimeout(() => {
        this.retry = undefined;
        this.wake();
      }, retryMs);
    }
  }
}

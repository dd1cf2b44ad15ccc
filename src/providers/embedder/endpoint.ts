import { z } from 'zod';
import type { Embedder } from '../../memory/ports/embedder';
import { publicAddress, routeUrl } from '../http/address';
import { Api } from '../http/api';
import { Fault } from '../http/fault';
import { parseJson, readText } from '../http/json';
import type { Priority } from './messages';
import { Outage } from './outage';
import { unitVector } from './unit-vector';

export interface EndpointOptions {
  url: string;
  model: string;
  key?: string;
  env: NodeJS.ProcessEnv;
  timeoutMs?: Record<Priority, number>;
  firstPauseMs?: number;
}

// A local server may have to load its model first, but someone is waiting for a question.
const defaultTimeoutMs = { question: 10_000, background: 120_000 };
// Keeps a text in most languages under OpenAI's 8,192 tokens.
const maxCharacters = 4_000;
const maxReplyBytes = 32_000_000;

const reply = z.object({ data: z.array(z.object({ index: z.number().optional(), embedding: z.array(z.number()) })) });

/** An OpenAI-compatible embeddings endpoint. */
export class EndpointEmbedder implements Embedder {
  readonly id: string;
  readonly batchSize = 32;
  private readonly api: Api;
  private readonly outage: Outage;
  private dimensions: number | undefined;
  private background: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: EndpointOptions) {
    const { model, key, env } = options;
    const url = routeUrl(options.url, '/embeddings');
    const headers: Record<string, string> = key ? { authorization: `Bearer ${key}` } : {};
    this.id = `endpoint:${publicAddress(url)}:${model}`;
    this.api = new Api({ subject: `The embedder ${model}`, url, headers, key, env });
    this.outage = new Outage(options.firstPauseMs);
  }

  async embed(texts: string[], priority: Priority): Promise<Float32Array[]> {
    const vectors: Float32Array[] = [];
    for (let from = 0; from < texts.length; from += this.batchSize) {
      const send = (): Promise<Float32Array[]> => this.embedBatch(texts.slice(from, from + this.batchSize), priority);
      vectors.push(...(await (priority === 'question' ? send() : this.inTurn(send))));
    }
    return vectors;
  }

  problem(): string | undefined {
    return this.outage.current()?.explanation;
  }

  runtime(): string {
    return 'endpoint';
  }

  close(): Promise<void> {
    return this.api.close();
  }

  /** One background batch at a time, so that a question finds no queue at the server. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.background.then(work);
    this.background = result.catch(() => {});
    return result;
  }

  private async embedBatch(texts: string[], priority: Priority): Promise<Float32Array[]> {
    const failure = this.outage.current();
    if (failure) throw failure;

    const signal = AbortSignal.timeout((this.options.timeoutMs ?? defaultTimeoutMs)[priority]);
    // OpenAI refuses an empty text, and some servers half of a surrogate pair.
    const input = texts.map((text) => text.slice(0, maxCharacters).toWellFormed() || ' ');
    try {
      const { body } = await this.api.post({ model: this.options.model, input, encoding_format: 'float' }, signal);
      const vectors = this.readVectors(await readText(body, maxReplyBytes), texts.length);
      this.outage.end();
      return vectors;
    } catch (cause) {
      const { message, hint } = this.api.explain(signal.aborted ? new Fault('timed out') : cause);
      throw this.outage.begin(message, hint);
    }
  }

  private readVectors(body: string, count: number): Float32Array[] {
    const items = parseJson(body, reply)?.data;
    if (!items) throw new Fault('did not reply with embeddings');
    if (items.length !== count) throw new Fault(`gave ${items.length} vectors for ${count} texts`);

    const byIndex = new Map(items.map(({ index, embedding }, position) => [index ?? position, embedding]));
    const dimensions = this.dimensions ?? items[0]?.embedding.length;
    const vectors = items.map((_, index) => {
      const values = byIndex.get(index);
      if (!values) throw new Fault(`gave no vector for text ${index}`);
      if (values.length !== dimensions) throw new Fault(`gave ${values.length} dimensions after ${dimensions}`);
      const vector = unitVector(Float32Array.from(values));
      if (!vector) throw new Fault('gave an empty vector');
      return vector;
    });
    this.dimensions = dimensions;
    return vectors;
  }
}

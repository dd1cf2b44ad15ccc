import type { Dispatcher } from 'undici';
import type { LanguageModel, Prompt } from '../../memory/ports/language-model';
import { HoldoverError } from '../../protocol/api/errors';
import type { Api } from '../http/api';
import { Fault } from '../http/fault';
import { Refusal } from '../http/refusal';
import type { Dialect } from './dialect';
import { eventData } from './event-data';
import { ThinkFilter } from './think-filter';

export interface Timeouts {
  /** Thinking counts as a token. A keep-alive does not. */
  firstTokenMs: number;
  betweenTokensMs: number;
}

export class StreamingModel implements LanguageModel {
  constructor(
    readonly name: string,
    private readonly api: Api,
    private readonly dialect: Dialect,
    private readonly timeouts: Timeouts,
  ) {}

  async *write(prompt: Prompt, signal: AbortSignal): AsyncGenerator<string> {
    const upstream = new AbortController();
    const hangUp = (): void => upstream.abort();
    const filter = new ThinkFilter();
    let timer = setTimeout(hangUp, this.timeouts.firstTokenMs);
    signal.addEventListener('abort', hangUp);
    try {
      signal.throwIfAborted();
      for await (const data of eventData(await this.open(prompt, upstream.signal))) {
        signal.throwIfAborted();
        const { text = '', thinking, done } = this.dialect.read(data);
        if (text || thinking) {
          // The clock stops while the caller holds the text: a slow reader is no fault of the model's.
          clearTimeout(timer);
          const answer = filter.pass(text);
          if (answer) yield answer;
          timer = setTimeout(hangUp, this.timeouts.betweenTokensMs);
        }
        if (done && filter.answering) return;
        if (done) throw new Fault('gave an empty answer');
      }
      throw new Fault('stopped before its answer was complete');
    } catch (cause) {
      if (signal.aborted) throw new HoldoverError('cancelled', 'Cancelled.');
      throw this.api.explain(upstream.signal.aborted ? new Fault('timed out') : cause);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', hangUp);
      hangUp();
    }
  }

  private async open(prompt: Prompt, signal: AbortSignal): Promise<Dispatcher.ResponseData> {
    const request = this.dialect.request(prompt);
    try {
      return await this.api.post(request, signal);
    } catch (cause) {
      if (!(cause instanceof Refusal) || cause.status !== 400) throw cause;
      // Another call may have adapted the dialect meanwhile, and one complaint must not count twice.
      const adapted = JSON.stringify(request) !== JSON.stringify(this.dialect.request(prompt));
      if (adapted || this.dialect.adapt?.(cause.detail ?? '')) return this.open(prompt, signal);
      throw cause;
    }
  }
}

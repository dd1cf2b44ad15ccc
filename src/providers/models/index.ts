import type { LanguageModel } from '../../memory/ports/language-model';
import type { ModelEndpoint } from '../../protocol/models/model';
import { Api } from '../http/api';
import { anthropic } from './anthropic';
import { openAi } from './openai';
import { StreamingModel, type Timeouts } from './streaming-model';

export interface ModelOptions extends Partial<Timeouts> {
  /** A reasoning model spends its thinking from this too. */
  maxTokens?: number;
  /** Where the proxy variables are read. */
  env?: NodeJS.ProcessEnv;
}

const dialects = { openai: openAi, anthropic };

/** Contacts nothing until it is asked to write. */
export function createModel(endpoint: ModelEndpoint, options: ModelOptions = {}): LanguageModel {
  // The first token waits for a local server to load its model and read the prompt.
  const { firstTokenMs = 60_000, betweenTokensMs = 30_000, maxTokens = 4_096, env = process.env } = options;
  const { name } = endpoint;
  const key = endpoint.key?.trim();
  const dialect = dialects[endpoint.provider]({ name, url: endpoint.url, key, maxTokens });
  const api = new Api({ subject: `The model ${name}`, url: dialect.url, headers: dialect.headers, key, env });
  return new StreamingModel(name, api, dialect, { firstTokenMs, betweenTokensMs });
}

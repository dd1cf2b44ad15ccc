import type { Embedder } from '../../memory/ports/embedder';
import { HoldoverError } from '../../protocol/api/errors';
import { EndpointEmbedder } from './endpoint';
import { HelpedEmbedder } from './helped';

export interface EmbedderSettings {
  env: NodeJS.ProcessEnv;
  /** The build folder, which holds backend.js. */
  folder: string;
}

const defaultIdleSeconds = 120;
// A timer longer than this would overflow and fire at once.
const maxIdleSeconds = 2_000_000;

/** The embedder that the environment asks for, or none. Nothing starts before its first use. */
export function createEmbedder({ env, folder }: EmbedderSettings): Embedder | undefined {
  const choice = env.HOLDOVER_EMBEDDINGS?.trim() || 'builtin';
  if (choice === 'off') return undefined;
  if (choice === 'builtin') return new HelpedEmbedder({ folder, env, idleMs: idleMs(env), forceWasm: forceWasm(env) });
  if (/^https?:\/\//i.test(choice) && URL.canParse(choice)) return endpoint(choice, env);
  // The value is not repeated, because it may be a key in the wrong variable.
  throw new HoldoverError(
    'invalid_input',
    'HOLDOVER_EMBEDDINGS is not "builtin", "off" or an http(s) URL.',
    'Set it to one of those, or unset it.',
  );
}

function endpoint(url: string, env: NodeJS.ProcessEnv): Embedder {
  const model = env.HOLDOVER_EMBEDDINGS_MODEL?.trim();
  if (model) return new EndpointEmbedder({ url, model, key: env.HOLDOVER_EMBEDDINGS_KEY?.trim(), env });
  throw new HoldoverError(
    'invalid_input',
    'HOLDOVER_EMBEDDINGS names an endpoint, but HOLDOVER_EMBEDDINGS_MODEL is not set.',
    "Set it to the name of one of that endpoint's embedding models.",
  );
}

function idleMs({ HOLDOVER_EMBEDDER_IDLE_SECONDS: given }: NodeJS.ProcessEnv): number {
  if (!given) return defaultIdleSeconds * 1_000;
  if (Number(given) >= 0) return Math.min(Number(given), maxIdleSeconds) * 1_000;
  throw new HoldoverError('invalid_input', `HOLDOVER_EMBEDDER_IDLE_SECONDS is not a number of seconds: ${given}`);
}

function forceWasm({ HOLDOVER_EMBEDDER_RUNTIME: given }: NodeJS.ProcessEnv): boolean {
  if (!given || given === 'auto' || given === 'wasm') return given === 'wasm';
  throw new HoldoverError('invalid_input', `HOLDOVER_EMBEDDER_RUNTIME is not "auto" or "wasm": ${given}`);
}

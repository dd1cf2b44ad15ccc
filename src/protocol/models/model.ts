import { z } from 'zod';
import { filled, text } from '../api/fields';

/** A language model behind an HTTP API. */
export const modelEndpoint = z.object({
  provider: z.enum(['openai', 'anthropic']).describe('`openai` is any OpenAI-compatible server, such as Ollama.'),
  name: filled(200),
  url: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe("The API's base address. Default: the provider's own."),
  key: text(2_000).optional(),
});

export type ModelEndpoint = z.infer<typeof modelEndpoint>;

import { z } from 'zod';
import { modelEndpoint } from './model';

export const providerCheck = z.object({
  provider: z.enum(['embedder', 'model', 'web_search']),
  model: modelEndpoint.optional().describe("The model to try. Default: the backend's own."),
});

export const providerReport = z.object({
  name: z.string().nullable().describe('What answered. Null when no such provider is set.'),
});

export type ProviderCheck = z.infer<typeof providerCheck>;
export type ProviderReport = z.infer<typeof providerReport>;

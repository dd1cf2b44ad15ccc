import { z } from 'zod';
import { oneOf } from '../api/fields';
import { modelEndpoint } from './model';

export const providerCheck = z.object({
  provider: oneOf(['embedder', 'model']),
  model: modelEndpoint.optional().describe("The model to try. Default: the backend's own."),
});

export const providerReport = z.object({
  name: z.string().nullable().describe('What answered. Null when no such provider is set.'),
});

export type ProviderCheck = z.infer<typeof providerCheck>;
export type ProviderReport = z.infer<typeof providerReport>;

import { z } from 'zod';

export const researchMode = z.enum(['fast', 'deep']);

export type ResearchMode = z.infer<typeof researchMode>;

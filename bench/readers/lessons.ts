import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { Collection } from './collection';
import { readJsonLines } from './json-lines';

const text = z.object({ title: z.string(), content: z.string() });
const note = text.extend({ name: z.string(), category: z.string().optional() });
const proposal = text.extend({ label: z.enum(['duplicate', 'conflict', 'new']), of: z.string().nullish() });
const prompt = z.object({ prompt: z.string(), notes: z.array(z.string()) });

export type LabelledPrompt = z.infer<typeof prompt>;
export type LabelledProposal = z.infer<typeof proposal>;

export interface LessonCorpus extends Collection {
  proposals: LabelledProposal[];
  prompts: LabelledPrompt[];
}

export function readLessonCorpus(folder: string): LessonCorpus {
  const prompts = join(folder, 'prompts.jsonl');
  return {
    name: basename(folder),
    notes: readJsonLines(join(folder, 'notes.jsonl'), note),
    proposals: readJsonLines(join(folder, 'proposals.jsonl'), proposal),
    prompts: existsSync(prompts) ? readJsonLines(prompts, prompt) : [],
  };
}

import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { z } from 'zod';
import type { Collection, CorpusNote } from './collection';
import { readJsonLines } from './json-lines';

export const questionKinds = ['keyword', 'paraphrase', 'identifier', 'task', 'superseded', 'unanswerable'] as const;

const documentQuestion = z.object({
  question: z.string(),
  kind: z.enum(questionKinds),
  files: z.array(z.string()).default([]),
  needle: z.string().nullish(),
  outdated: z.string().nullish(),
});

export type DocumentQuestion = z.infer<typeof documentQuestion>;

export interface DocumentCorpus extends Collection {
  folder: string;
  questions: DocumentQuestion[];
}

function readNotes(docs: string): CorpusNote[] {
  return readdirSync(docs, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(md|markdown|txt)$/i.test(path))
    .sort()
    .map((path) => {
      const content = readFileSync(join(docs, path), 'utf8');
      return { name: path.split(sep).join('/'), title: /^# +(.+)/m.exec(content)?.[1] ?? basename(path), content };
    });
}

/** A label may give a file's path under `docs/`, or its bare name. */
function noteNamed(notes: CorpusNote[], label: string): string {
  const note = notes.find(({ name }) => name === label) ?? notes.find(({ name }) => basename(name) === label);
  if (!note) throw new Error(`A question names ${label}, which is not among the documents.`);
  return note.name;
}

export function readDocumentCorpus(folder: string): DocumentCorpus {
  const notes = readNotes(join(folder, 'docs'));
  const questions = readJsonLines(join(folder, 'questions.jsonl'), documentQuestion).map((question) => ({
    ...question,
    files: question.files.map((file) => noteNamed(notes, file)),
    outdated: question.outdated && noteNamed(notes, question.outdated),
  }));
  return { name: basename(folder), folder, notes, questions };
}

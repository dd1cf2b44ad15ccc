import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type ConversationCorpus, readConversationCorpus } from './conversations';
import { type DocumentCorpus, readDocumentCorpus } from './documents';
import { type LessonCorpus, readLessonCorpus } from './lessons';
import { readTwoHopCorpus, type TwoHopCorpus } from './two-hop';

export interface Corpora {
  documents: DocumentCorpus[];
  conversations: ConversationCorpus[];
  twoHop: TwoHopCorpus[];
  lessons: LessonCorpus[];
}

export const ownCorpora = join(__dirname, '..', 'corpora');

function withChildren(folder: string): string[] {
  const children = readdirSync(folder).sort();
  return [resolve(folder), ...children.map((child) => resolve(folder, child))];
}

/** Each folder is a corpus or holds corpora, which are told apart by the files in them. */
export function discoverCorpora(folders: string[]): Corpora {
  const candidates = [...new Set(folders.flatMap(withChildren))];
  const holding = (...names: string[]): string[] =>
    candidates.filter((folder) => names.every((name) => existsSync(join(folder, name))));
  return {
    documents: holding('docs', 'questions.jsonl').map(readDocumentCorpus),
    conversations: holding('conversations.json').map(readConversationCorpus),
    twoHop: holding('notes.jsonl', 'two-hop.jsonl').map(readTwoHopCorpus),
    lessons: holding('notes.jsonl', 'proposals.jsonl').map(readLessonCorpus),
  };
}

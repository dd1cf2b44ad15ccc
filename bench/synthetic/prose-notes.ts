import { join } from 'node:path';
import type { CorpusNote } from '../readers/collection';
import { discoverCorpora, ownCorpora } from '../readers/discover';
import { scratchFolder } from '../system/folders';
import { writeNoteFiles } from '../system/note-files';

const noteCharacters = 600;
// A prime, so that the cuts keep falling in new places and no two notes are the same text.
const stride = 97;

/** Notes cut from real prose. Invented words break into more tokens, which would make the model look slow. */
function proseNotes(sources: CorpusNote[], count: number): CorpusNote[] {
  const words = sources.flatMap(({ content }) => content.split(/\s+/)).filter((word) => /^[\w'’,.]+$/.test(word));
  return Array.from({ length: count }, (_, index) => {
    let content = '';
    for (let at = index * stride; content.length < noteCharacters; at++) content += `${words[at % words.length]} `;
    return { name: `${index}.md`, title: `Note ${index}`, content };
  });
}

/** A folder with that many notes under `docs/`, cut from the benchmark's own documents. */
export function proseFolder(count: number): string {
  const folder = scratchFolder('prose');
  const sources = discoverCorpora([ownCorpora]).documents.flatMap(({ notes }) => notes);
  writeNoteFiles(join(folder, 'docs'), proseNotes(sources, count));
  return folder;
}

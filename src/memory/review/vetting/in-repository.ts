import { parseFileReference } from '../../../protocol/notes/file-reference';
import type { Worktree } from '../../../protocol/notes/worktree';
import type { Checkpoint, Warning } from '../../../protocol/review/checkpoint';
import { repositoryWarning } from './plain-warnings';
import { lengthOf, plainRelation, wordingOf } from './wording';

/** Any large file has a shorter sentence by chance. */
const minWords = 4;
const filesRead = 12;
const maxFileLength = 500_000;

/** A tracked file that has each of the proposal's sentences, word for word. */
export async function againstRepository(
  worktree: Worktree | undefined,
  { content, files }: Checkpoint['payload'],
): Promise<Warning[]> {
  const wording = wordingOf(content);
  if (!worktree || lengthOf(wording) < minWords) return [];
  const words = new Set(wording.flatMap(({ tokens }) => tokens.map(({ key }) => key)));
  const longest = [...words].sort((a, b) => b.length - a.length).slice(0, 3);
  const named = files.map((file) => parseFileReference(file).path);

  for (const path of new Set([...named, 'README.md', ...(await worktree.filesWith(longest, filesRead))])) {
    const text = (await worktree.text(path))?.slice(0, maxFileLength) ?? '';
    const lower = text.toLowerCase();
    const relation = [...words].every((word) => lower.includes(word.toLowerCase()))
      ? plainRelation(wording, wordingOf(text))
      : undefined;
    if (relation?.kind === 'same') return [repositoryWarning(path, relation.quote)];
  }
  return [];
}

import { parseFileReference } from '../../../protocol/notes/file-reference';
import type { Worktree } from '../../../protocol/notes/worktree';
import type { Warning } from '../../../protocol/review/checkpoint';
import { termsOf, wordsOf } from '../../text/terms';
import type { Proposed } from './known';
import { shareIn, subjectTerms } from './likeness';

/** A lesson about code uses the code's words too, but adds its own: the reason, the symptom, the date. */
const restatedShare = 0.8;
const minTerms = 3;
const windowLines = 20;
const filesRead = 12;
const maxFileLength = 500_000;

/** Words for describing code, which the code itself has no need of. */
const aboutCode = new Set(
  termsOf(
    'function method class variable constant file module returns defined set exports takes called located lives value',
  ),
);

function restates(text: string, terms: Set<string>): boolean {
  const lines = text
    .slice(0, maxFileLength)
    .split('\n')
    .map((line) => termsOf(line).filter((term) => terms.has(term)));
  return lines.some(
    (line, at) => line.length > 0 && shareIn(terms, new Set(lines.slice(at, at + windowLines).flat())) >= restatedShare,
  );
}

/** A file of the repository that has nearly all of the proposal's words within a few lines. */
export async function againstRepository(worktree: Worktree | undefined, { payload }: Proposed): Promise<Warning[]> {
  const terms = new Set([...subjectTerms(payload.content)].filter((term) => !aboutCode.has(term)));
  if (!worktree || terms.size < minTerms) return [];

  // The start of a word finds its other forms. Two tries, in case one of the words is the proposal's own.
  const stems = wordsOf(payload.content)
    .filter(({ term, parts }) => terms.has(term) || parts.length > 1)
    .map(({ text, term, parts }) => (parts.length ? text : term.replace(/i$/, '')))
    .sort((a, b) => b.length - a.length);
  const [a, b, c, d] = [...new Set(stems)];
  const searches = [
    [a, b],
    [c, d],
  ]
    .map((words) => words.filter((word) => word !== undefined))
    .filter(({ length }) => length > 0);
  const found = await Promise.all(searches.map((words) => worktree.filesWith(words, filesRead)));

  for (const path of new Set([
    ...payload.files.map((file) => parseFileReference(file).path),
    'README.md',
    ...found.flat(),
  ])) {
    const text = await worktree.text(path);
    const named = new Set(termsOf(path));
    const rest = new Set([...terms].filter((term) => !named.has(term)));
    if (text && rest.size >= minTerms - 1 && restates(text, rest))
      return [{ code: 'in_repository', message: `${path} shows this already.`, path }];
  }
  return [];
}

import type { Note } from '../notes/note';
import type { Checkpoint, Warning } from './checkpoint';

type Retired = Pick<Note, 'title' | 'content' | 'origin'>;

/** A correction is often shorter than its note. Past both of these, it cannot say all that the note does. */
const muchLonger = { times: 3, words: 60 };

function wordsIn(text: string): number {
  return (
    text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]+/gu)?.length ??
    0
  );
}

const sizeOf = (words: number): string => `${words.toLocaleString('en')} ${words === 1 ? 'word' : 'words'}`;

export const titleAndSize = ({ title, content, origin }: Retired): string =>
  `"${title.replace(/\s+/g, ' ')}" (${origin ? `${origin}, ` : ''}${sizeOf(wordsIn(content))})`;

/** What a reviewer must hear before `content` supersedes a document, or a note that says much more. */
export function lossIn(retired: Retired, content: string): string | undefined {
  const [before, after] = [wordsIn(retired.content), wordsIn(content)];
  if (!retired.origin && before <= Math.max(muchLonger.words, muchLonger.times * after)) return undefined;
  return `Approval retires the whole ${retired.origin ? 'document' : 'note'} ${titleAndSize(retired)}, and puts ${sizeOf(after)} in its place.`;
}

/** How a proposer takes its checkpoint back or sends it again, in the words of its tool or command. */
export interface Means {
  withdraw: string;
  supersede: string;
  resend: string;
}

/** What became of a proposal's `supersedes` and `withdraw`, and what is left for its proposer to do. */
export function adviceToProposer({ status, payload, similar, warnings, withdrew }: Checkpoint, means: Means): string[] {
  const has = (...codes: Warning['code'][]): boolean => warnings.some(({ code }) => codes.includes(code));
  const done = withdrew ? [`Your earlier checkpoint ${withdrew} is withdrawn.`] : [];
  if (status !== 'pending') return done;
  if (payload.supersedes) {
    const next = has('supersedes')
      ? `Unless you mean what the warning says, ${means.resend}.`
      : 'Do not send it again.';
    return [...done, `Once approved, it supersedes note ${payload.supersedes}. ${next}`];
  }
  const lessons = similar.filter(({ origin }) => !origin).map(({ note_id }) => note_id);
  const options = [
    (similar.length > 0 || has('duplicate', 'in_repository')) && `If this is known already, ${means.withdraw}.`,
    lessons.length > 0 && `If it replaces all that note ${lessons.join(' or ')} says, ${means.supersede}.`,
    lessons.length < similar.length &&
      'If it corrects a document, leave it to stand beside that, or fix the file: superseding retires the whole document.',
  ].filter((option) => option !== false);
  return [...done, ...options, ...(options.length ? ['Otherwise do nothing.'] : [])];
}

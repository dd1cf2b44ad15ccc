import type { Suggestion, TagUse } from '../../protocol/projects/project';
import type { Memory } from '../memory';
import { isFraming } from '../recall/query';
import { namesIn } from '../research/names';
import { clip } from '../text/clip';
import { plainLine } from '../text/markdown';
import { splitIntoPassages } from '../text/passages';
import { termsOf, wordsOf } from '../text/terms';
import { requireProject } from './projects';

const notesRead = 200;
const charactersRead = 4_000;
const tagsSuggested = 8;
const descriptionLength = 150;
const documentWords = new Set(
  termsOf(
    'status accepted context consequences date readme note notes example see also new first one two following will need only every',
  ),
);

/** Verb forms, adverbs and numbers make poor tags. */
const notASubject =
  /[^e]ed$|..ly$|^((twen|thir|for|fif|six|seven|eigh|nine)ty|\w+teen|three|four|five|six|seven|eight|nine|ten|times?)$/i;

/** The first sentence of prose in a README. */
function opening(readme: string): string | undefined {
  const sentences = splitIntoPassages(readme.slice(0, charactersRead)).flatMap(({ text, statements }) =>
    statements.filter(({ kind }) => kind === 'sentence').map(({ start, end }) => text.slice(start, end)),
  );
  const first = sentences.find((sentence) => /^[\p{L}*`]/u.test(sentence));
  return first && plainLine(first).replaceAll('*', '');
}

/** Tags are the words that most notes have, counting more in a title or as a name. */
export async function suggestDetails({ store }: Memory, projectId: string): Promise<Suggestion> {
  const project = await requireProject(store, projectId);
  const { items } = await store.notes.list({ project_id: projectId, limit: notesRead, preview: charactersRead });
  const own = new Set(termsOf(project.title));
  const tally = new Map<string, { tag: string; weight: number }>();
  for (const { title, content } of items) {
    const prominent = new Set(termsOf([title, ...namesIn(content)].join('\n')));
    for (const [term, word] of new Map(wordsOf(`${title}\n${content}`).map((found) => [found.term, found]))) {
      if (
        isFraming(word) ||
        notASubject.test(word.text) ||
        documentWords.has(term) ||
        own.has(term) ||
        !/^\p{L}.{2,29}$/u.test(word.text)
      )
        continue;
      const tag = word.text.toLowerCase();
      const known = tally.get(term) ?? { tag, weight: 0 };
      tally.set(term, {
        tag: tag.length < known.tag.length ? tag : known.tag,
        weight: known.weight + (prominent.has(term) ? 4 : 1),
      });
    }
  }
  const tags = [...tally.values()]
    .sort((a, b) => b.weight - a.weight)
    .slice(0, tagsSuggested)
    .map(({ tag }) => tag);
  const [readme] = await store.notes.imported(projectId, [
    'README.md',
    'readme.md',
    'Readme.md',
    'README',
    'README.txt',
  ]);
  const description =
    (readme && opening(readme.content)) || (tags.length ? `Notes on ${tags.slice(0, 4).join(', ')}.` : '');
  return { description: clip(description, descriptionLength), tags };
}

/** Every tag in use, the most used first. */
export async function listTags({ store }: Memory): Promise<TagUse[]> {
  const counts = new Map<string, number>();
  for (const { tags } of await store.projects.listed())
    for (const tag of tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts]
    .map(([tag, count]) => ({ tag, count }))
    .sort((a, b) => b.count - a.count || a.tag.localeCompare(b.tag));
}

import { type Entry, inBrief, inline, type Outline } from '../outline';
import { caveatMark, literal } from './markdown';
import { mindMapPicture } from './mind-map-picture';
import type { Rendering } from './rendering';
import type { Sources } from './sources';

/** The picture, and the same as a nested list for whoever cannot see it. */
export function mindMap(outline: Outline, sources: Sources): Rendering {
  const leaf = (entry: Entry): string =>
    `  - **${literal(entry.title)}**${caveatMark(entry)}: ${literal(inline(inBrief(entry.gist)))} ${sources.marks(entry.gist)}`;
  const list = outline.themes.flatMap(({ label, entries }) => [`- **${literal(label)}**`, ...entries.map(leaf)]);
  return { blocks: [list.join('\n')], file: { extension: 'svg', content: mindMapPicture(outline, sources) } };
}

import type { Memory } from '../../../memory/memory';
import { saveArtifact } from '../../shared/memory/artifacts';
import type { Artifact } from '../../shared/protocol/artifact';
import type { LocalKind } from '../../shared/protocol/artifact-kinds';
import type { WriteDeck } from './deck';
import { flashcards, quiz } from './formats/cards';
import { dataTable } from './formats/data-table';
import { literal, sourceList } from './formats/markdown';
import { mindMap } from './formats/mind-map';
import { basisOf, type Rendering, titleOf } from './formats/rendering';
import { report } from './formats/report';
import { slideDeck } from './formats/slide-deck';
import { Sources } from './formats/sources';
import { timeline } from './formats/timeline';
import type { Outline } from './outline';

type Format = (outline: Outline, sources: Sources, writeDeck: WriteDeck) => Rendering | Promise<Rendering>;

const formats: Record<LocalKind, Format> = {
  report,
  timeline,
  mind_map: mindMap,
  data_table: dataTable,
  flashcards,
  slide_deck: slideDeck,
  quiz,
};

/** Gives an outline the form of its kind, and stores it. */
export async function publish(memory: Memory, id: string, outline: Outline, writeDeck: WriteDeck): Promise<Artifact> {
  const { project_id, kind, model, notices } = outline;
  const sources = new Sources();
  const { blocks, pages, file } = await formats[kind](outline, sources, writeDeck);
  const title = titleOf(outline);
  const opening = [`# ${literal(title)}`, literal([basisOf(outline), ...notices].join(' '))];
  const text = `${[...opening, ...blocks, '## Sources', sourceList(sources)].join('\n\n')}\n`;
  const content = file?.content ?? text;
  return saveArtifact(memory, {
    id,
    project_id,
    kind,
    title,
    provider: 'holdover',
    model,
    notice: notices.join(' ') || null,
    text,
    pages,
    citations: sources.all,
    quotes: [...outline.noteIds, ...outline.successorIds],
    extension: file?.extension ?? 'md',
    data: typeof content === 'string' ? Buffer.from(content) : content,
  });
}

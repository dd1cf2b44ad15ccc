import type { Entry, Fact, Outline, Theme } from '../outline';
import { caveatMark, entryBlocks, factBlock, literal } from './markdown';
import { type Rendering, unsettledIn, whatHolds } from './rendering';
import { keyOf, type Sources } from './sources';

/** A report with fewer themes needs no list of them. */
const leastForContents = 4;

const section = (heading: string, blocks: string[]): string[] =>
  blocks.some(Boolean) ? [`## ${literal(heading)}`, ...blocks] : [];

function item(entry: Entry, sources: Sources): string[] {
  const { title, role, date, reason } = entry;
  const isDated = role === 'decision' || role === 'lesson';
  return entryBlocks(isDated ? `${title} (${date})` : title, entry, { Context: reason }, sources);
}

/** What the introduction and a model's account leave out is quoted after it. */
function themeBlocks(
  { label, entries, prose = [] }: Theme,
  introduction: Fact | undefined,
  sources: Sources,
): string[] {
  const told = new Set([introduction ?? [], ...prose].flat().flatMap((fact) => fact.sources.map(keyOf)));
  const isTold = ({ gist }: Entry): boolean => gist.sources.some((hit) => told.has(keyOf(hit)));
  const sentence = (fact: Fact): string => {
    const noteIds = fact.sources.map(({ note_id }) => note_id);
    const doubtful = entries.find(({ caveat, gist }) => caveat && noteIds.includes(gist.sources[0]?.note_id ?? ''));
    return factBlock(fact, sources) + caveatMark(doubtful ?? {});
  };
  return section(label, [
    ...prose.map((paragraph) => paragraph.map(sentence).join(' ')),
    ...entries.filter((entry) => !isTold(entry)).flatMap((entry) => item(entry, sources)),
  ]);
}

export function report(outline: Outline, sources: Sources): Rendering {
  const { introduction, abbreviations } = outline;
  const { themes, superseded } = whatHolds(outline);
  const listed = <T>(items: T[], line: (item: T) => string): string[] => [
    items.map((one) => `- ${line(one)}`).join('\n'),
  ];
  const named = ({ title, caveat, gist }: Entry): string => `${literal(`${title} (${caveat})`)} ${sources.marks(gist)}`;
  const opening = introduction ? [factBlock(introduction, sources)] : [];
  const chapters = themes
    .map((theme) => ({ label: theme.label, blocks: themeBlocks(theme, introduction, sources) }))
    .filter(({ blocks }) => blocks.length > 0);
  const contents = chapters.map(({ label }) => literal(label)).join(' · ');
  return {
    blocks: [
      ...opening,
      ...(chapters.length < leastForContents ? [] : [`**Contents:** ${contents}`]),
      ...chapters.flatMap(({ blocks }) => blocks),
      ...section('Not settled yet', listed(unsettledIn(outline), named)),
      ...section('No longer holds', listed(superseded, named)),
      ...section(
        'Abbreviations',
        listed(abbreviations, ({ short, meaning }) => `**${short}**: ${factBlock(meaning, sources)}`),
      ),
    ],
  };
}

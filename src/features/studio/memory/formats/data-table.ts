import { csvOf } from '../../../shared/memory/csv';
import { type Entry, type Fact, factsOf, inBrief, inline, type Outline, withoutBackticks } from '../outline';
import { literal, tableOf } from './markdown';
import type { Rendering } from './rendering';
import { citedPlace, type Sources } from './sources';

const header = ['Title', 'Theme', 'Type', 'Date', 'State', 'Summary', 'Context', 'Consequence'];

function rowOf(entry: Entry, theme: string, sources: Sources, written: (text: string) => string): string[] {
  const cell = (text: string): string => written(withoutBackticks(text));
  const cited = (fact: Fact | undefined): string =>
    fact ? `${cell(inline(inBrief(fact)))} ${sources.marks(fact)}` : '';
  const { title, role, date, caveat = 'current', gist, reason, consequence } = entry;
  return [...[title, theme, role, date, caveat].map(cell), ...[gist, reason, consequence].map(cited)];
}

/** Each row names its own sources, so that it can be sorted or copied alone. */
function placesOf(entry: Entry, sources: Sources): string {
  const citations = new Set(factsOf(entry).flatMap((fact) => sources.of(fact)));
  return [...citations].map(citedPlace).join(', ');
}

export function dataTable({ themes }: Outline, sources: Sources): Rendering {
  const rows = themes.flatMap(({ label, entries }) => entries.map((entry) => ({ entry, label })));
  const shown = rows.map(({ entry, label }) => rowOf(entry, label, sources, literal));
  const saved = rows.map(({ entry, label }) => [...rowOf(entry, label, sources, String), placesOf(entry, sources)]);
  return {
    blocks: [tableOf([header, ...shown])],
    file: { extension: 'csv', content: csvOf([[...header, 'Sources'], ...saved]) },
  };
}

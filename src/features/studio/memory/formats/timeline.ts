import { type Entry, entriesOf, type Outline } from '../outline';
import { entryBlocks } from './markdown';
import type { Rendering } from './rendering';
import type { Sources } from './sources';

const month = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** Oldest first. Records of one day keep the order of their files. */
export function timeline(outline: Outline, sources: Sources): Rendering {
  const entries = entriesOf(outline)
    .map((entry) => ({ entry, order: `${entry.date} ${entry.gist.sources[0]?.origin ?? ''}` }))
    .sort((a, b) => a.order.localeCompare(b.order, 'en', { numeric: true }))
    .map(({ entry }) => entry);
  const countBy = (length: number): number => new Set(entries.map(({ date }) => date.slice(0, length))).size;
  // A heading for each month is noise where most have one entry.
  const isMonthly = countBy(4) === 1 || entries.length >= 3 * countBy(7);
  const periodOf = ({ date }: Entry): string => (isMonthly ? month.format(new Date(date)) : date.slice(0, 4));
  const blocks = entries.flatMap((entry, at) => {
    const previous = entries[at - 1];
    const details = { Context: entry.reason, Consequence: entry.consequence };
    return [
      ...(previous && periodOf(previous) === periodOf(entry) ? [] : [`## ${periodOf(entry)}`]),
      ...entryBlocks(`${entry.date} · ${entry.title}`, entry, details, sources),
    ];
  });
  return { blocks };
}

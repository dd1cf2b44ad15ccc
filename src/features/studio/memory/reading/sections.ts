import type { StoredPassage } from '../../../../memory/ports/passage-index';
import { placeIn } from '../../../../memory/text/places';
import { formatTime } from '../../../../protocol/recall/plain-text';
import type { FactKind } from './key-facts';
import { plainTitle } from './plain';

export interface Section {
  /** Empty for what stands before the first heading. */
  title: string;
  passages: StoredPassage[];
}

const facetHeadings: [FactKind | 'other', RegExp][] = [
  ['other', /^(status|decision drivers|(considered |other )?(options|alternatives)|pros and cons)/i],
  ['consequence', /\b(consequences?|implications|trade-?offs)\b/i],
  ['gist', /^(the )?(decisions?|proposal|solution|resolution|outcome|fix)\b/i],
  ['reason', /^(the )?(context|background|problem|motivation|rationale|why|(root )?cause)\b/i],
];
const backMatter =
  /^(licen[cs]e|(table of )?contents|acknowledge?ments|credits|authors?|references|links|see also|further reading|status)$/i;
/** Text without headings is cut into parts of at least this many passages. */
const passagesInPart = 4;

/** The headings above a passage, without those that stand for a page or a time. */
const headingsOf = ({ heading }: StoredPassage): string[] =>
  heading.split(' > ').filter((step) => step && !/^\[(Page \d+|[\d:]+)\]$/.test(step));

/** The part of a decision record that a passage stands in. The record's own title is no such heading. */
export function facetOf(passage: StoredPassage, title: string): FactKind | 'other' | undefined {
  const steps = headingsOf(passage).filter((step) => step !== title);
  const named = steps.flatMap((step) => facetHeadings.find(([, name]) => name.test(plainTitle(step)))?.[0] ?? []);
  return named.includes('other') ? 'other' : named.at(-1);
}

/** What to call the place at which a passage stands. */
export function labelOf(passage: StoredPassage, title: string): string {
  const { page, seconds } = placeIn(null, passage.heading);
  const heading = headingsOf(passage).findLast((step) => step !== title);
  if (heading) return plainTitle(heading);
  if (page !== undefined) return `Page ${page}`;
  return seconds === undefined ? '' : `At ${formatTime(seconds)}`;
}

function inParts(passages: StoredPassage[], title: string, most: number): Section[] {
  const size = Math.max(passagesInPart, Math.ceil(passages.length / most));
  return passages.flatMap((first, at) =>
    at % size
      ? []
      : { title: at ? labelOf(first, title) || `Part ${at / size + 1}` : '', passages: passages.slice(at, at + size) },
  );
}

/** At most `most` sections of a document, by the highest level of heading that divides it. */
export function sectionsOf(passages: StoredPassage[], title: string, most: number): Section[] {
  const paths = passages.map(headingsOf);
  const level = [0, 1, 2].find((depth) => new Set(paths.flatMap((path) => path[depth] ?? [])).size > 1);
  if (level === undefined) return inParts(passages, title, most);
  const sections = new Map<string, Section>();
  for (const [at, passage] of passages.entries()) {
    const heading = paths[at]?.[level] ?? title;
    const section = sections.get(heading) ?? { title: heading === title ? '' : plainTitle(heading), passages: [] };
    sections.set(heading, section);
    section.passages.push(passage);
  }
  return [...sections.values()].filter((section) => !backMatter.test(section.title)).slice(0, most);
}

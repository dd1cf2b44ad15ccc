import type { ArtifactPage } from '../../../shared/protocol/artifact';
import { kindLabels } from '../../../shared/protocol/artifact-kinds';
import { type Entry, entriesOf, type Fact, inBrief, inline, type Outline, type Theme } from '../outline';
import { sentencesIn } from '../reading/plain';

/** An outline in the form of its kind. */
export interface Rendering {
  /** Markdown blocks, which stand between the title and the sources. */
  blocks: string[];
  pages?: ArtifactPage[];
  /** Without one, the Markdown is the file. */
  file?: { extension: string; content: string | Uint8Array };
}

export const titleOf = ({ kind, topic, project }: Outline): string => `${kindLabels[kind]}: ${topic ?? project}`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** What an artifact rests on, and whose words it is in. */
export function basisOf(outline: Outline): string {
  const dates = entriesOf(outline).map(({ date }) => date);
  const period = [...new Set([dates.sort()[0], dates.at(-1)])].join(' to ');
  const wording = outline.model
    ? `Worded by ${outline.model} and checked against them.`
    : 'Every statement is quoted from them.';
  return `From ${counted(outline.noteIds.length, 'note')} of ${outline.project}, dated ${period}. ${wording}`;
}

/** A fact's first sentence, and as many more as fit in `length`. */
export function openingOf(fact: Fact, length: number): string {
  const all = sentencesIn(fact.text);
  const kept = all.filter((_, at) => at === 0 || all.slice(0, at + 1).join('').length <= length);
  return kept.length === all.length ? inline(inBrief(fact)) : kept.join('').trim();
}

/** The themes without what is superseded, and that apart. Where nothing else is left, it stays in its place. */
export function whatHolds(outline: Outline): { themes: Theme[]; superseded: Entry[] } {
  const themes = outline.themes
    .map((theme) => ({ ...theme, entries: theme.entries.filter(({ isSuperseded }) => !isSuperseded) }))
    .filter(({ entries }) => entries.length > 0);
  if (themes.length === 0) return { themes: outline.themes, superseded: [] };
  return { themes, superseded: entriesOf(outline).filter(({ isSuperseded }) => isSuperseded) };
}

/** Decisions that nobody has agreed to yet. */
export const unsettledIn = (outline: Outline): Entry[] =>
  entriesOf(outline).filter(({ caveat }) => /^status: (?!rejected|deprecated|withdrawn)/.test(caveat ?? ''));

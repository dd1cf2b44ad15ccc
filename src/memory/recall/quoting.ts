import type { Citation } from '../../protocol/recall/answer';
import { clip } from '../text/clip';
import { headerOf, hitsWithin, type Pick, shortened, textOf } from './excerpt';

/** Not a list's number, which may be the very answer, as in "8443. Keep it private." */
const blockMarkers = /^(?:\s*(?:>|#{1,6}\s|[-*+]\s))+\s*/;
const fenceLine = /^\s*(`{3,}|~{3,})[^`\n]*$/;

/** Keeps a note's own "[1]" from reading as a citation. */
export function withoutMarkers(text: string): string {
  return text.replace(/(`+)[^`]*\1|\[(\d+)\](?!\()/g, (match, code, number) => (code ? match : `\\[${number}\\]`));
}

/** A title on one short line. A record's number goes, because it would start a list of its own. */
export function asLabel(title: string): string {
  return withoutMarkers(
    clip(
      title
        .replace(/\s+/g, ' ')
        .replace(/^\d+\. /, '')
        .trim(),
      80,
    ),
  );
}

function asSentence(text: string): string {
  return withoutMarkers(text.replace(blockMarkers, '').replace(/\s*\n[\s>]*/g, ' ')).trim();
}

function asCode(text: string): string {
  const code = text
    .split(/\r\n?|\n/)
    .filter((line) => !fenceLine.test(line))
    .join('\n');
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${fence}\n${code}\n${fence}`;
}

/** A pick's own words as Markdown, followed by the citation's number. */
export function quote({ passage, first, last }: Pick, n: number): string {
  let quoted = '';
  let previous = '';
  for (let index = first; index <= last; index++) {
    const { kind = 'sentence', start } = passage.statements[index] ?? {};
    const text = textOf(passage, { first: index, last: index });
    const between = index > first ? passage.text.slice(passage.statements[index - 1]?.end, start) : '';
    // A short note's passage has headings between its statements.
    if (/\p{L}/u.test(between)) quoted += `\n\n**${asSentence(between.trim().replace(/\n[=-]+$/, ''))}**`;
    if (kind === 'table_header' && index < last) {
      previous = '';
      continue;
    }
    if (kind === 'row') {
      const header = previous === 'row' ? '' : `\n${withoutMarkers(headerOf(passage, index) ?? '')}\n`;
      quoted += `\n${header}${withoutMarkers(text)}`;
    } else if (kind === 'code' || kind === 'metadata') {
      quoted += `\n\n${asCode(text)}`;
    } else {
      const itemStart = index > first && (/^[-*+]\s/.test(text) ? '\n- ' : /^\d+[.)]\s/.test(text) && '\n');
      const runsOn = previous === 'sentence' && !/\n\s*\n|\S/.test(between);
      quoted += `${itemStart || (runsOn ? ' ' : '\n\n')}${asSentence(text)}`;
    }
    previous = kind === 'table_header' ? 'sentence' : kind;
  }
  return `${quoted.trimStart()}${previous === 'sentence' ? ' ' : previous === 'row' ? '\n\n' : '\n'}[${n}]`;
}

export interface Quoted {
  text: string;
  citations: Citation[];
}

export type Layout = (picks: Pick[]) => { text: string; order: Pick[] };

/** A passage that scores this well beside the first may as well hold the answer. */
export const peerShare = 0.85;

const narrowed = (pick: Pick): Pick => ({ ...pick, first: pick.focus, last: pick.focus });

/**
 * Quotes as many picks as fit, most important first, so that neither the text nor the sum of the excerpts
 * passes the budget. The first is always quoted, cut short if it must be, and its peer is rather shortened than left out.
 */
export function quoteWithin(picks: Pick[], budget: number, layout: Layout): Quoted & { shown: Pick[] } {
  const fits = (chosen: Pick[]): boolean =>
    chosen.reduce((sum, pick) => sum + textOf(pick.passage, pick).length, 0) <= budget &&
    layout(chosen).text.length <= budget;
  const chosen: Pick[] = [];
  for (const pick of picks) {
    const [first] = chosen;
    const isPeer = first && pick.isMatch && pick.note.kind === 'imported' && pick.score >= first.score * peerShare;
    const shorter = !first
      ? [shortened(pick, budget * 0.8), narrowed(pick)]
      : isPeer && chosen.length === 1
        ? [shortened(pick, (budget - layout(chosen).text.length) * 0.7)]
        : [];
    const fitting = [pick, ...shorter].find((version) => fits([...chosen, version]));
    if (fitting) chosen.push(fitting);
    else if (chosen.length === 0) return { ...cutShort(narrowed(pick), budget), shown: [] };
  }
  const { text, order } = layout(chosen);
  return { text, shown: order, citations: hitsWithin(order, budget).map((hit, index) => ({ ...hit, n: index + 1 })) };
}

function cutShort(pick: Pick, budget: number): Quoted {
  const marker = ' [1]';
  const words = clip(asSentence(textOf(pick.passage, pick)), budget - marker.length);
  return { text: words ? words + marker : '', citations: hitsWithin([pick], budget).map((hit) => ({ ...hit, n: 1 })) };
}

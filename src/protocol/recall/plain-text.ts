import { formatFileReference } from '../notes/file-reference';
import { keepsLines } from '../notes/source-formats';
import type { Answer, Briefing, Hit } from './answer';

export interface TextOptions {
  /** Name each note's id even when it has a file. */
  ids?: boolean;
}

/** Seconds as a player shows them: 4:05 or 1:04:05. */
export function formatTime(seconds: number): string {
  const whole = Math.floor(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (part: number): string => String(part).padStart(2, '0');
  return `${hours ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}

/** Where a hit stands in its source: by page, by time, or by line where the lines are the file's own. */
export function describePlace({
  origin,
  url,
  page,
  seconds,
  lines,
}: Pick<Hit, 'origin' | 'url' | 'page' | 'seconds' | 'lines'>): string | null {
  if (!origin) return null;
  if (page !== undefined) return `${url ?? origin}, page ${page}`;
  if (seconds !== undefined) return `${url ?? origin} at ${formatTime(seconds)}`;
  return url ?? (keepsLines(origin) ? formatFileReference({ path: origin, lines }) : origin);
}

/** A hit's title and place, with its state when that is a warning. */
export function describeHit(hit: Hit, { ids }: TextOptions = {}): string {
  const facts = [
    describePlace(hit),
    (ids || !hit.origin) && `note ${hit.note_id}`,
    hit.date.slice(0, 10),
    hit.state !== 'current' && hit.state,
  ];
  return `${hit.title} (${facts.filter(Boolean).join(', ')})`;
}

export function excerptOf(hit: Hit): string {
  return hit.table_header ? `${hit.table_header}\n${hit.excerpt}` : hit.excerpt;
}

export function hitAsText(hit: Hit, options?: TextOptions): string {
  return `${describeHit(hit, options)}\n${excerptOf(hit).replace(/^(?=.)/gm, '    ')}`;
}

/** An answer as terminals and agents read it. */
export function answerAsText(answer: Answer & Partial<Pick<Briefing, 'rejections'>>, options?: TextOptions): string {
  const sources = answer.citations.map((citation) => `[${citation.n}] ${describeHit(citation, options)}`);
  const related = answer.related.map((hit) => `Unconfirmed: ${hitAsText(hit, options)}`);
  const gaps = answer.found ? answer.gaps.map(({ message }) => `Open: ${message}`) : [];
  const rejections = (answer.rejections ?? []).map(
    ({ title, reason }) => `Rejected in review: "${title}". Reason: ${reason}`,
  );
  return [answer.answer, sources.join('\n'), ...related, gaps.join('\n'), rejections.join('\n'), answer.notice]
    .filter(Boolean)
    .join('\n\n');
}

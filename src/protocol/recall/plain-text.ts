import { formatFileReference } from '../notes/file-reference';
import { labelsOf } from '../notes/in-force';
import { keepsLines } from '../notes/source-formats';
import type { Answer, Briefing, Citation, Hit } from './answer';
import type { CrossAnswer } from './cross-project';
import { byNote, isPassagesAlone, markOf, sectionOf, unconfirmedLabel } from './passages';

export interface TextOptions {
  /** Name each note's id even when it has a file. */
  ids?: boolean;
  /** Give a quoted answer as its text with the sources below, and not as passages. */
  footnotes?: boolean;
  /** Styles the best sentence of each passage. Its lines also get a `>` in the margin. */
  mark?: (text: string) => string;
  /** Leave out titles and labels, which the text above has given. */
  untitled?: boolean;
  /** Name each note's project, out of these. */
  projects?: { project_id: string; title: string }[];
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

/** The places of one note's passages, with the file named once. */
function describePlaces(hits: Hit[]): string {
  const places = [...new Set(hits.flatMap((hit) => describePlace(hit) ?? []))];
  const source = hits[0]?.origin ?? '';
  const rest = places
    .slice(1)
    .map((place) => (place.startsWith(source) ? place.slice(source.length).replace(/^[:,]? ?/, '') : place));
  return [...places.slice(0, 1), ...rest].filter(Boolean).join(', ');
}

function describeNote(hits: [Hit, ...Hit[]], { ids, projects, untitled }: TextOptions = {}): string {
  const [hit] = hits;
  const project = projects?.find(({ project_id }) => project_id === hit.project_id);
  const facts = [
    project && `project ${project.title}`,
    describePlaces(hits),
    (ids || !hit.origin) && `note ${hit.note_id}`,
    hit.date.slice(0, 10),
    ...(untitled ? [] : labelsOf(hit)),
  ];
  const text = facts.filter(Boolean).join(', ');
  return untitled ? text : `${hit.title} (${text})`;
}

/** A hit's title and place, with its state when that is a warning. */
export function describeHit(hit: Hit, options?: TextOptions): string {
  return describeNote([hit], options);
}

function sourceRow(hits: [Hit | Citation, ...(Hit | Citation)[]], options?: TextOptions): string {
  return [...hits.flatMap((hit) => ('n' in hit ? `[${hit.n}]` : [])), describeNote(hits, options)].join(' ');
}

export function excerptOf(hit: Pick<Hit, 'excerpt' | 'table_header'>): string {
  return hit.table_header ? `${hit.table_header}\n${hit.excerpt}` : hit.excerpt;
}

/** Indented, so that no line of a note can pass for a source row. */
function passageAsText(hit: Hit, { mark }: TextOptions = {}): string {
  const [from, to] = (mark && markOf(hit)) || [0, 0];
  let start = 0;
  const lines = hit.excerpt.split(/(?<=\n|\r(?!\n))/).map((whole) => {
    const line = whole.trimEnd();
    const [first, last] = [Math.max(from - start, 0), Math.min(to - start, line.length)];
    start += whole.length;
    if (!mark || first >= last) return line && `    ${line}`;
    return `  > ${line.slice(0, first)}${mark(line.slice(first, last))}${line.slice(last)}`;
  });
  const header = hit.table_header?.replace(/^/gm, '    ');
  const section = sectionOf(hit);
  return (
    [...(section ? [`  ${section}:`] : []), ...(header ? [header] : []), ...lines].join('\n') + (hit.is_cut ? '…' : '')
  );
}

export function hitAsText(hit: Hit, options?: TextOptions): string {
  return `${describeHit(hit, options)}\n${passageAsText(hit, options)}`;
}

function passagesAsText(hits: Hit[], options?: TextOptions): string[] {
  return byNote(hits).map(
    (own) => `${sourceRow(own, options)}\n${own.map((hit) => passageAsText(hit, options)).join('\n\n')}`,
  );
}

/** An answer as terminals and agents read it: each passage once, and one source row for a note. */
export function answerAsText(
  answer: Answer & Partial<Pick<Briefing, 'rejections'> & Pick<CrossAnswer, 'results'>>,
  given: TextOptions = {},
): string {
  const options = { ...given, projects: answer.results, untitled: 'session_id' in answer || Boolean(answer.list) };
  const sources = byNote(answer.citations).map((hits) => sourceRow(hits, options));
  const body =
    answer.found && (given.footnotes || !isPassagesAlone(answer))
      ? [answer.answer, sources.join('\n')]
      : passagesAsText(answer.citations, options);
  const closest = answer.related.length
    ? [`${unconfirmedLabel}:`, ...passagesAsText(answer.related, options)]
    : [!answer.found && answer.answer];
  const gaps = answer.gaps.map(({ message }) => `Open: ${message}`);
  const rejections = (answer.rejections ?? []).map(
    ({ title, reason }) => `Rejected in review: "${title}". Reason: ${reason}`,
  );
  return [...body, ...closest, gaps.join('\n'), rejections.join('\n'), answer.notice].filter(Boolean).join('\n\n');
}

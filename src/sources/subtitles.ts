import MarkdownIt from 'markdown-it';
import { HoldoverError } from '../protocol/api/errors';
import { type Cue, transcriptAsMarkdown } from './transcript';

interface Caption {
  start: number;
  end: number;
  lines: string[];
}

const stamp = '((?:\\d{1,3}:)?\\d\\d?:\\d\\d?(?:[,.]\\d{1,3})?)';
const timing = new RegExp(`^${stamp}\\s*-{1,2}>\\s*${stamp}`);
const tag = /<\/?(?:[biu]|c|v|font|lang|ruby|rt)(?:[.\s][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}/gi;
const { unescapeAll } = new MarkdownIt().utils;
/** Captions roll only where one follows the other at once. After a pause, the same words were said again. */
const rollingGapSeconds = 0.1;
const rollingLines = 4;

const secondsOf = (time = ''): number =>
  time.split(':').reduce((sum, part) => sum * 60 + Number(part.replace(',', '.')), 0);

function plain(line: string): string {
  return line
    .replace(/<v(?:\.[^\s<>]*)?\s([^<>]+)>/g, '$1: ')
    .replace(tag, '')
    .replace(/&#?\w+;/g, (entity) => unescapeAll(entity))
    .replace(/\s+/g, ' ')
    .trim();
}

/** Goes from one timing line to the next, since real files have blank lines inside captions and none between them. */
function captionsOf(text: string): Caption[] {
  const lines = text.split('\n').map((line) => line.trim());
  const captions: Caption[] = [];
  let isComment = false;
  for (const [at, line] of lines.entries()) {
    const times = timing.exec(line);
    if (times) captions.push({ start: secondsOf(times[1]), end: secondsOf(times[2]), lines: [] });
    const opensBlock = lines[at - 1] === '';
    isComment = !times && (isComment || (opensBlock && /^(NOTE|STYLE|REGION)(\s|$)/.test(line)));
    const isLabel = timing.test(lines[at + 1] ?? '') && (opensBlock || /^\d+$/.test(line));
    if (!times && !isComment && !isLabel && plain(line)) captions.at(-1)?.lines.push(plain(line));
  }
  return captions;
}

/** What a caption adds to the one before it, which it may repeat from some line on, and extend. */
function newWords({ start, lines }: Caption, previous?: Caption): string {
  const text = lines.join(' ');
  if (!previous || start > previous.end + rollingGapSeconds) return text;
  const repeated = previous.lines
    .slice(-rollingLines)
    .map((_, from, last) => last.slice(from).join(' '))
    .find((tail) => `${text} `.startsWith(`${tail} `));
  return text.slice(repeated?.length ?? 0);
}

/** SRT or WebVTT as Markdown. */
export function subtitlesAsMarkdown(text: string): string {
  const captions = captionsOf(text).filter(({ lines }) => lines.length);
  const cues = captions.map(
    (caption, at): Cue => ({ start: caption.start, text: newWords(caption, captions[at - 1]) }),
  );
  if (cues.length) return transcriptAsMarkdown(cues);
  throw new HoldoverError('invalid_input', 'It holds no captions. It is damaged, or is not SRT or WebVTT.');
}

import type { ReminderRequest } from '../../protocol/agents/reminder';
import { isTally, routineTermsOf } from './routine';

/** A piece of a prompt or of a command's output that is short enough to have one meaning. */
export interface Part {
  text: string;
  kind: 'request' | 'pasted' | 'error';
  /** Of a failed command: the terms that are no reason to bring a note. */
  routine?: Set<string>;
}

/** A longer text is about many things, and its vector is near none of them. */
const maxWhole = 400;
const maxPart = 250;
/** More prose than this was pasted. */
const maxRequest = 750;
const maxErrors = 3;
const maxPasted = 24;
const lastLines = 3;

const frame =
  /^(?:at \S.*(?::\d+|\))|File ".*", line \d+|from \S+:\d+|#\d+ |\d+: \S+$|\S+\.\w{1,6}:\d+\S*(?: \+0x\w+)?$|Traceback |goroutine \d|\.\.\. \d+ more|[\W\d]*$)/;
/** As a program says it, and not a person. */
const error =
  /\w(?:Error|Exception)\b|(?:^|\W)(?:[Ee]rror|[Ff]atal|panic)(?:\[\w+\]| \w+\d)?:|\b(?:ERROR|FATAL|FAIL(?:ED)?|ERR|E(?:CONN|NO|ACC|ADDR|PERM|TIME|PIPE)[A-Z]*)\b|panicked at/;
/** Beside an error, a sentence of the user's and not more of the program's output. */
const human = /^\p{L}+(?: \S+){2,}[.?!:]$|\b(?:I|we|you|please)\b/iu;
const trouble = /error|fail|fatal|panic|cannot|can't|could not|unable|denied|refused|invalid|not found|timed? ?out/i;

function linesOf(text: string): string[] {
  const lines = text.split(/\r?\n/).map((line) => line.trim().slice(0, 4_000));
  // Frames name the caller's files and functions, which differ each time. Python follows each with its line of code.
  const isCode = (at: number): boolean => /^File "/.test(lines[at - 1] ?? '') && !error.test(lines[at] ?? '');
  return lines.filter((line, at) => !frame.test(line.slice(0, maxWhole)) && !isCode(at));
}

/** Mostly plain words, unlike a line of a log or of code. */
function isProse(line: string): boolean {
  const words = line.split(/\s+/);
  if (/^(?:\/[/*]|[*#]|import |from \S+ import )|[{};]$| = /.test(line)) return false;
  return words.filter((word) => /^[\p{L}'’-]+[,.?!:]?$/u.test(word)).length >= words.length * 0.5;
}

/** The lines that pass, from the start up to the first that does not, and the same from the end. */
function atEnds(lines: string[], passes: (line: string) => boolean): string[] {
  const [first, last] = [lines.findIndex((line) => !passes(line)), lines.findLastIndex((line) => !passes(line))];
  return first < 0 ? lines : [...lines.slice(0, first), ...lines.slice(last + 1)];
}

function packed(pieces: string[]): string[] {
  const parts: string[] = [];
  for (const piece of pieces.map((whole) => whole.slice(0, maxWhole).toWellFormed())) {
    const last = parts.at(-1);
    if (last !== undefined && last.length + piece.length < maxPart) parts[parts.length - 1] = `${last}\n${piece}`;
    else parts.push(piece);
  }
  return parts;
}

/** The first error is often the cause, and the last the one that ended the run. */
function errorsAmong(lines: string[]): string[] {
  const distinct = [...new Set(lines.map((line) => line.slice(0, maxWhole).toWellFormed()))];
  return distinct.length > maxErrors ? [...distinct.slice(0, maxErrors - 1), ...distinct.slice(-1)] : distinct;
}

const as = (kind: Part['kind'], texts: string[]): Part[] =>
  [...new Set(texts)].filter(Boolean).map((text) => ({ text, kind }));

/** What a person asks for stands at the start or at the end, around whatever they pasted. */
export function partsOfPrompt(prompt: string): Part[] {
  const lines = linesOf(prompt);
  const whole = lines.join('\n');
  if (whole.length <= maxWhole && !error.test(whole)) return as('request', [whole]);
  const isMixed = (line: string): boolean =>
    (line.length > maxWhole || error.test(line)) && !error.test(line.slice(0, 40));
  const sentences = lines.flatMap((line) => (isMixed(line) ? line.split(/(?<=[.?!]) +(?=\p{Lu})/u) : line));
  const said = sentences.filter((sentence) => !error.test(sentence));
  const errors = as('error', errorsAmong(sentences.filter((sentence) => error.test(sentence))));
  const own = atEnds(said, (sentence) => (errors.length ? human.test(sentence) : isProse(sentence)));
  const ends = own.join().length <= maxRequest ? packed(own) : [own.slice(0, 1), own.slice(-1)].flatMap(packed);
  return [...as('request', ends), ...errors, ...as('pasted', packed(said).slice(0, maxPasted))];
}

export function partsOfFailure({ command, output }: NonNullable<ReminderRequest['failure']>): Part[] {
  const lines = linesOf(output).filter((line) => !isTally(line));
  const [plain, likely] = [error, trouble].map((pattern) => lines.filter((line) => pattern.test(line)));
  const errors = errorsAmong(plain?.length ? plain : (likely ?? []));
  const gist = [command.slice(0, maxPart), ...(errors.length ? errors.slice(0, 1) : lines.slice(-lastLines))];
  const others = packed(lines).slice(-maxPasted);
  const routine = routineTermsOf(command.slice(0, maxWhole));
  return [
    ...as('error', [...errors, gist.join('\n').slice(0, maxWhole).toWellFormed().trim()]),
    ...as('pasted', others),
  ].map((part) => ({ ...part, routine }));
}

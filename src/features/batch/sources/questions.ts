import { frontMatterOf } from '../../../memory/text/blocks';
import { HoldoverError } from '../../../protocol/api/errors';
import { limits } from '../../../protocol/api/limits';
import { decode, requireEncoding } from '../../../sources/decode';
import type { QuestionList, QuestionsFile } from '../protocol/batch';
import { batchLimits } from '../protocol/limits';
import { type Entry, unreadable } from './entry';
import { isJson, jsonEntries } from './json';
import { onlyColumn, questionColumn } from './table';

const listMarker = /^(?:[-*+•]|\d{1,5}[.)])\s+(?:\[[ xX]\]\s+)?/;

/** One question on each line. A line that starts with `# ` is a comment, or in Markdown a heading that may ask one. */
function lineEntries(text: string, isMarkdown: boolean): Entry[] {
  const matter = frontMatterOf(text);
  const lines = (matter.replace(/[^\n]/g, '') + text.slice(matter.length)).split('\n');
  return lines.map((given, at) => {
    const line = given.trim();
    const heading = /^#+(?:\s+(.*))?$/.exec(line);
    const asked = isMarkdown && /[?？]$/.test(line) ? (heading?.[1] ?? '') : '';
    return { place: `Line ${at + 1}`, text: (heading ? asked : line).replace(listMarker, '') };
  });
}

/** Without the fence that a chat model puts around a list, and the colours of a terminal. */
function unwrapped(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with Escape
  return text.replace(/^```\w*[ \t]*$|\x1b\[[\d;]*m/gm, '');
}

function entriesOf(text: string, name: string): Entry[] {
  if (!text.trim()) return [];
  if (/\.(jsonl?|ndjson)$/i.test(name) || /^\s*(\{\s*"|\[\s*["{])/.test(text) || isJson(text)) return jsonEntries(text);
  if (/\.[ct]sv$/i.test(name)) return questionColumn(text) ?? onlyColumn(text);
  const hasHeader = /^(.*[,;\t|])? *"?question"? *([,;\t|].*)?$/i.test(text.trimStart().split('\n', 1)[0] ?? '');
  return (hasHeader && questionColumn(text)) || lineEntries(text, /\.(md|markdown)$/i.test(name));
}

/** The questions of a file as people write it or a spreadsheet saves it. */
export function readQuestions({ name, data, encoding }: QuestionsFile): QuestionList {
  if (encoding) requireEncoding(encoding);
  const bytes = Buffer.from(data, 'base64');
  if (bytes.length > limits.fileBytes)
    throw new HoldoverError('too_large', `${name} is over the limit of ${limits.fileBytes / 1e6} MB.`);
  try {
    const { text, guess } = decode(bytes, encoding);
    const entries = entriesOf(unwrapped(text), name)
      .map(({ place, text }) => ({
        place,
        text: text
          .replace(/[\s\0]+/g, ' ')
          .trim()
          .toWellFormed()
          .normalize(),
      }))
      .filter(({ text }) => /[\p{L}\p{N}\p{So}]/u.test(text));
    const long = entries.find(({ text }) => text.length > limits.question);
    if (long)
      throw unreadable(`${long.place} is over the limit of ${limits.question.toLocaleString('en')} characters.`);
    if (!entries.length) throw unreadable('It holds no questions.', 'Write one on each line.');
    if (entries.length > batchLimits.questionsPerFile)
      throw unreadable(`It holds more than ${batchLimits.questionsPerFile.toLocaleString('en')} questions.`);
    return {
      questions: entries.map(({ text }) => text),
      warnings: guess ? [guess.replace('import it', 'run it')] : [],
    };
  } catch (cause) {
    const { code, message, hint } = HoldoverError.from(cause);
    throw new HoldoverError(code, `Cannot read ${name}: ${message}`, hint);
  }
}

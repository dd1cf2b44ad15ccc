import { type ParseError, parse as parseLoosely } from 'jsonc-parser/lib/esm/main.js';
import { type Entry, questionLabel, unreadable } from './entry';

const labelled = (value: unknown): unknown =>
  Object.entries(Object(value)).find(([name]) => questionLabel.test(name))?.[1];

function entryOf(value: unknown, place: string): Entry {
  const text = typeof value === 'string' ? value : labelled(value);
  if (typeof text === 'string') return { place, text };
  throw unreadable(`${place} is neither a string nor an object with a "question".`);
}

function parse(json: string, place: string): unknown {
  try {
    return JSON.parse(json);
  } catch (cause) {
    // People leave comments and trailing commas.
    const errors: ParseError[] = [];
    const value: unknown = parseLoosely(json, errors, { allowTrailingComma: true });
    if (!errors.length) return value;
    throw unreadable(`${place} is not valid JSON: ${(cause as Error).message}.`);
  }
}

export function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** An array, an object with an array of `questions`, or one value on each line. */
export function jsonEntries(text: string): Entry[] {
  const lines = text.split('\n').map((line) => line.trim().replace(/^(\/\/|#).*/, ''));
  if (!isJson(text) && /^(\{.*\}|".*"),?$/.test(lines.find(Boolean) ?? ''))
    return lines.flatMap((line, at) =>
      line ? entryOf(parse(line.replace(/,$/, ''), `Line ${at + 1}`), `Line ${at + 1}`) : [],
    );
  const whole = parse(text, 'The file');
  const list = Array.isArray(whole) ? whole : [labelled(whole) ?? whole].flat();
  return list.map((value, at) => entryOf(value, `Item ${at + 1}`));
}

import type { FileToRead, Reading } from '../memory/ports/source-reader';
import { HoldoverError } from '../protocol/api/errors';
import { limits } from '../protocol/api/limits';
import { formatByName, isGraphFile, maxBytesOf, type SourceFormat } from '../protocol/notes/source-formats';
import { ConverterPool } from './converter/converter-pool';
import type { Converted, Task } from './converter/messages';
import { decodeDeclared } from './declared-encoding';
import { formatOf } from './format';
import { asSource, type ReadFile, readMarkdown } from './markdown';
import { readGraph } from './memory-graph';
import { subtitlesAsMarkdown } from './subtitles';

const converters = new ConverterPool();
const problemsListed = 20;

function add(reading: Reading, { source, warnings }: ReadFile): void {
  reading.sources.push(source);
  reading.warnings.push(...warnings.map((reason) => ({ origin: source.origin, reason })));
}

function addGraph(reading: Reading, file: FileToRead): void {
  const { origin } = file;
  const { text, guess } = decodeDeclared(file);
  const { sources, problems } = readGraph(text, file);
  if (!sources.length && isGraphFile(origin))
    throw new HoldoverError('invalid_input', 'It holds no entities of an MCP memory server.', problems[0]);
  if (!sources.length) {
    add(reading, readMarkdown(file));
    return;
  }

  reading.sources = reading.sources.concat(sources);
  const more = problems.length > problemsListed ? [`${problems.length - problemsListed} more lines are bad.`] : [];
  reading.skipped.push(...[...problems.slice(0, problemsListed), ...more].map((reason) => ({ origin, reason })));
  if (guess) reading.warnings.push({ origin, reason: guess });
}

function subtitlesOf(file: FileToRead): Converted {
  const { text, guess } = decodeDeclared(file);
  return { text: subtitlesAsMarkdown(text), warnings: guess ? [guess] : [] };
}

async function addConverted(
  reading: Reading,
  file: FileToRead,
  format: Task['format'],
  signal?: AbortSignal,
): Promise<void> {
  const { origin, bytes, encoding, contentType } = file;
  const converted = await converters.convert(
    { format, origin, bytes, contentType, encoding: encoding ?? undefined },
    signal,
  );
  if (converted.links) reading.links.set(origin, converted.links);
  if (!converted.text)
    throw new HoldoverError('invalid_input', 'The page has no text. It may need scripts to show any.');
  if (converted.text.length > limits.note)
    throw new HoldoverError('too_large', `Its text is over the limit of ${limits.note / 1e6} million characters.`);
  if (format === 'html' && formatByName(origin) === 'pdf')
    converted.warnings.push('A web page, not a PDF. Its download may have failed.');
  add(reading, asSource(file, converted));
}

async function addFile(reading: Reading, file: FileToRead, signal?: AbortSignal): Promise<void> {
  if (!file.bytes.length) throw new HoldoverError('invalid_input', 'The file is empty.');
  const format: SourceFormat = formatOf(file);
  const limit = maxBytesOf(format);
  if (file.bytes.length > limit) throw new HoldoverError('too_large', `Over the limit of ${limit / 1e6} MB.`);
  if (format === 'pdf' || format === 'word' || format === 'html') await addConverted(reading, file, format, signal);
  else if (format === 'subtitles') add(reading, asSource(file, subtitlesOf(file)));
  else if (format === 'graph') addGraph(reading, file);
  else add(reading, readMarkdown(file));
}

export async function readSources(files: FileToRead[], signal?: AbortSignal): Promise<Reading> {
  const reading: Reading = { sources: [], skipped: [], warnings: [], links: new Map() };
  for (const file of files) {
    await addFile(reading, file, signal).catch((cause) =>
      reading.skipped.push({ origin: file.origin, reason: HoldoverError.from(cause).explanation }),
    );
    signal?.throwIfAborted();
  }
  return reading;
}

import { isUtf8 } from 'node:buffer';
import { HoldoverError } from '../protocol/api/errors';
import { guessCodePage } from './code-page';
import { iconv } from './iconv';

export interface Decoded {
  text: string;
  /** Says what was assumed, when the bytes did not settle it. */
  guess?: string;
}

const byteOrderMarks: [string, string][] = [
  ['efbbbf', 'utf8'],
  ['fffe0000', 'utf32le'],
  ['0000feff', 'utf32be'],
  ['fffe', 'utf16le'],
  ['feff', 'utf16be'],
];
const sampleBytes = 64_000;

export function requireEncoding(name: string): void {
  if (iconv().encodingExists(name) && !/^(base64|hex)$/i.test(name)) return;
  throw new HoldoverError(
    'invalid_input',
    `"${name}" is not a known encoding.`,
    'Try a name such as windows-1252 or shift_jis.',
  );
}

/** Without a mark, UTF-16 shows by its spaces and line ends, whose zero bytes all fall on one side. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const ascii = [0, 0];
  for (let at = 0; at + 1 < sample.length; at += 2) {
    const [first = 0, second = 0] = [sample[at], sample[at + 1]];
    if (second === 0 && first >= 9 && first < 127) ascii[0] = (ascii[0] ?? 0) + 1;
    if (first === 0 && second >= 9 && second < 127) ascii[1] = (ascii[1] ?? 0) + 1;
  }
  const [little = 0, big = 0] = ascii;
  if (sample.length % 2 || Math.max(little, big) < Math.max(2, sample.length / 50)) return undefined;
  return little > big * 4 ? 'utf16le' : big > little * 4 ? 'utf16be' : undefined;
}

/** Text may hold a stray control character or two. Outside Unicode, one NUL is enough to tell binary data. */
function isBinary(text: string, isUnicode: boolean): boolean {
  const sample = text.slice(0, sampleBytes);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: control characters are what tells binary data from text
  const controls = sample.match(/[\x00-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return controls > Math.max(2, sample.length / 50) || (!isUnicode && text.includes('\0')) || text.startsWith('%PDF-');
}

/** UTF-8 with a few other bytes, as when a legacy editor added a line. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.subarray(0, sampleBytes).toString('utf8');
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  return (text.match(/[\u0080-\ufffc]/g)?.length ?? 0) >= broken * 2;
}

function decodeMixed(bytes: Buffer): string {
  const sequenceOrByte = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return bytes
    .toString('latin1')
    .replace(sequenceOrByte, (found) =>
      iconv().decode(Buffer.from(found, 'latin1'), found.length > 1 ? 'utf8' : 'windows-1252'),
    );
}

function decodeLegacy(bytes: Buffer, stated?: string): Decoded {
  if (stated) return { text: iconv().decode(bytes, stated) };
  if (isMostlyUtf8(bytes))
    return { text: decodeMixed(bytes), guess: 'UTF-8 with some other bytes, which were read as windows-1252.' };
  const name = guessCodePage(bytes);
  return {
    text: iconv().decode(bytes, name),
    guess: `Not Unicode; read as ${name}. If that is wrong, import it again with --encoding.`,
  };
}

/** The text of a file as any editor saved it, with `\n` line ends. `stated` applies to files that are not Unicode. */
export function decode(bytes: Buffer, stated?: string): Decoded {
  const head = bytes.subarray(0, 4).toString('hex');
  const marked = byteOrderMarks.find(([mark]) => head.startsWith(mark))?.[1];
  const unicode = marked ?? unmarkedUtf16(bytes.subarray(0, sampleBytes)) ?? (isUtf8(bytes) ? 'utf8' : undefined);
  const { text, guess } = unicode
    ? { text: unicode === 'utf8' ? bytes.toString() : iconv().decode(bytes, unicode), guess: undefined }
    : decodeLegacy(bytes, stated);
  if (isBinary(text, unicode !== undefined)) throw new HoldoverError('invalid_input', 'A binary file, not text.');

  const clean = text.replace(/^\ufeff+/, '').replace(/\r\r?\n|\r/g, '\n');
  // DOS ends a file with Ctrl-Z, and fixed-width exports pad with NUL.
  return { text: clean.replaceAll('\x1a', '').replaceAll('\0', '').toWellFormed(), guess };
}

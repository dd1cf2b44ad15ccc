import type { FileToRead } from '../memory/ports/source-reader';
import { HoldoverError } from '../protocol/api/errors';
import { formatByName, type SourceFormat } from '../protocol/notes/source-formats';

const headBytes = 8_192;

const mediaTypes: Record<string, SourceFormat> = {
  'text/html': 'html',
  'application/xhtml+xml': 'html',
  'application/pdf': 'pdf',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.document': 'word',
  'text/markdown': 'markdown',
  'text/x-markdown': 'markdown',
  'text/vtt': 'subtitles',
  'application/x-subrip': 'subtitles',
};

const openings: [RegExp, SourceFormat][] = [
  [/^%PDF-\d/, 'pdf'],
  [/^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype\s+html|html[\s>])/i, 'html'],
  [/^WEBVTT(?!\S)|^\d+[ \t]*[\r\n]+\d+:\d\d:\d\d[,.]\d+ *--> *\d/, 'subtitles'],
  [/^\{.*"type"\s*:\s*"(entity|relation)"/, 'graph'],
];

/** The ASCII near the start of a file, whatever its encoding. */
export function headOf(bytes: Buffer): string {
  const text = bytes.toString('latin1', 0, headBytes).replaceAll('\0', '');
  return text.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)+/, '').trimStart();
}

function refuse(message: string, hint: string): never {
  throw new HoldoverError('invalid_input', message, hint);
}

/** Word's older container also wraps a new document that has a password. */
function refuseOfficeContainer(bytes: Buffer): never {
  if (bytes.includes('EncryptedPackage', 0, 'utf16le'))
    refuse('The document is encrypted.', 'Save a copy without the password.');
  refuse('An old Office file, such as a .doc.', 'Save it as .docx or PDF.');
}

/** What a file is: by its content where that tells, else by its media type, else by its name. */
export function formatOf({ origin, bytes, contentType }: FileToRead): SourceFormat {
  const claimed = mediaTypes[contentType?.split(';')[0]?.trim().toLowerCase() ?? ''] ?? formatByName(origin);
  const magic = bytes.toString('hex', 0, 4);
  if (magic === 'd0cf11e0') refuseOfficeContainer(bytes);
  if (magic === '504b0304') {
    if (claimed === 'word' || bytes.includes('word/document')) return 'word';
    refuse('A binary file: an archive, or a document that is not from Word.', 'Export it as PDF or .docx.');
  }
  const head = headOf(bytes);
  if (head.startsWith('{\\rtf')) refuse('An RTF file.', 'Save it as .docx or PDF.');
  return openings.find(([opening]) => opening.test(head))?.[1] ?? claimed ?? 'markdown';
}

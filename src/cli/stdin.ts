import { HoldoverError } from '../protocol/api/errors';

/** Standard input as text. PowerShell and Notepad may send UTF-16, or put a byte-order mark in front. */
export async function readStdin(maxCharacters: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    if (size > maxCharacters * 4) {
      throw new HoldoverError(
        'too_large',
        `The input is over the limit of ${maxCharacters.toLocaleString('en')} characters.`,
      );
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const mark = bytes.subarray(0, 2).toString('hex');
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n').trimEnd();
  } catch {
    throw new HoldoverError(
      'invalid_input',
      `The input is not valid ${encoding.toUpperCase()}.`,
      'Save it as UTF-8, or use `holdover import`.',
    );
  }
}

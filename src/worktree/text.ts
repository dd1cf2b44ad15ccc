const sampleBytes = 512;

/** Without a mark, UTF-16 shows by its ASCII characters, whose zero bytes all fall on one side. */
function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe') return 'utf-16le';
  if (mark === 'feff') return 'utf-16be';
  const sample = bytes.subarray(0, sampleBytes);
  const mostlyZero = (side: number): boolean =>
    sample.filter((byte, at) => byte === 0 && at % 2 === side).length > sample.length / 4;
  return mostlyZero(1) ? 'utf-16le' : mostlyZero(0) ? 'utf-16be' : 'utf-8';
}

/** Undefined for binary data, which is told as git tells it: by a NUL. */
export function textOf(bytes: Buffer): string | undefined {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return text.includes('\0') ? undefined : text.replace(/\r\r?\n|\r/g, '\n');
}

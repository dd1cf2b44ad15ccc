const frame = /^\s*(?:at |from |File "|#\d+ |\d+: )?.*(?:\.\w{1,6}"?(?::|, line |:line |\()\d+|\(<?\w[\w ]*>?\)$)/;
const failure = /error|exception|panic|fatal|fail|\bE[A-Z]{4,}\b/i;
const preamble =
  /^\s*(?:Exception in thread "[^"]*"|Caused by:|Uncaught|Unhandled exception\.|\S+:\d+:in [`'][^']*':)\s*/;
const chaining = /^(?:Traceback|During handling|The above exception)/;
const listItem = /^\s*(?:[-*+]|\d+\.) /;
const longestLine = 400;

/** Frames name the caller's files and functions, which differ each time, and would drown the error that they lead to. */
export function withoutStackTrace(text: string): string {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  const isFrame = (line: string): boolean => !listItem.test(line) && frame.test(line.slice(0, longestLine));
  const indentOf = (line: string): number => line.search(/\S/);
  const margin = lines.reduce((least, line) => Math.min(least, indentOf(line)), Infinity);
  if (!lines.some((line) => isFrame(line) && (indentOf(line) > margin || /^\s*(at |#\d)/.test(line)))) return text;

  const said = lines.filter((line) => indentOf(line) === margin && !/^\s*(at |#\d|throw |raise )/.test(line));
  const errors = said.flatMap((line, at) => {
    // Rust gives the place first, and the message on the next line.
    if (/panicked at .*:$/.test(line)) return said[at + 1] ?? [];
    const isPlace = !/\s/.test(line.trim()) && (isFrame(line) || line.endsWith(')'));
    return (failure.test(line) || line.endsWith('?')) && !chaining.test(line.trim()) && !isPlace
      ? line.replace(preamble, '')
      : [];
  });
  return [...new Set(errors)].join('\n') || text;
}

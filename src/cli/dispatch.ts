import { join } from 'node:path';

// Agents start these commands all day. In their plain form they skip the parser, and every other command's code.
const given = process.argv.slice(2);
const [command, ...words] = given.filter((word) => word !== '--json');
const isPlain = words.every((word) => !word.startsWith('-'));
const script = join(__dirname, 'backend.js');

if (command === 'hook' && !words.includes('--help') && !words.includes('-h')) {
  void import('./hooks/run').then(({ runHook, hookOptionsIn }) => runHook(hookOptionsIn(words, script)));
} else if (isPlain && command === 'ask' && words.length > 0) {
  void import('./ask').then(({ askPlainly }) => askPlainly(words, given.includes('--json')));
} else if (command === 'mcp' && (words.length === 0 || (words.length === 2 && words.join(' ') === '--results text'))) {
  const results = words.length ? 'text' : 'structured';
  void import('./mcp/stdio').then(({ serveStdio }) => serveStdio({ profile: 'standard', results, script }));
} else {
  void import('./program');
}

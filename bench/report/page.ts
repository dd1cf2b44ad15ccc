import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { repositoryRoot } from '../system/folders';
import { runProgram } from '../system/run-program';
import { withFigures } from './figures';

const page = join(repositoryRoot, 'docs', 'benchmark.md');

/** Puts one part's figures into docs/benchmark.md. */
export async function writeFigures(order: readonly string[], part: string, text: string): Promise<void> {
  writeFileSync(page, withFigures(readFileSync(page, 'utf8'), order, new Map([[part, text]])));
  // The linter checks Markdown too, and wants its tables aligned.
  const formatter = require.resolve('@biomejs/biome/bin/biome');
  await runProgram(process.execPath, [formatter, 'format', '--write', page], { cwd: repositoryRoot });
}

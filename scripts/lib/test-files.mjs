import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { root } from './npm-package.mjs';

/** What `npm run test:fast` runs: the core's folders, and the loop as the command and the agents meet it. */
const fast = [
  'test/client/',
  'test/docs/',
  'test/memory/',
  'test/protocol/',
  'test/server/',
  'test/sources/',
  'test/store/sqlite.test.ts',
  'test/vault/',
  'test/worktree/',
  'test/cli/commands.test.ts',
  'test/cli/hooks.test.ts',
  'test/cli/mcp.test.ts',
];

/** As paths from the repository's root, with forward slashes. */
export function filesUnderTest(ending) {
  return readdirSync(join(root, 'test'), { recursive: true })
    .map((file) => ['test', ...file.split(sep)].join('/'))
    .filter((file) => file.endsWith(ending))
    .sort();
}

export const needsEditor = (file) => /^test\/(features\/[^/]+\/)?editor\//.test(file);

export const isFast = (file) => fast.some((start) => file.startsWith(start));

import assert from 'node:assert/strict';
import { cpSync, symlinkSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { run } from '../support/command';
import { scratchFolder } from '../support/scratch';

/** A file, what it imports, and the rule that this breaks. */
const imports = [
  ['src/server/features.ts', 'src/features/one/server/index.ts'],
  ['src/features/one/server/index.ts', 'src/memory/notes.ts'],
  ['src/features/two/memory/uses-shared.ts', 'src/features/shared/memory/common.ts'],
  ['test/features/one/own.ts', 'src/features/one/server/index.ts'],
  ['bench/features/one/own.ts', 'src/features/one/server/index.ts'],
  ['test/features/together/both.ts', 'test/features/one/own.ts'],
  ['src/memory/upward.ts', 'src/store/rows.ts', 'memory-layer'],
  ['src/features/one/memory/upward.ts', 'src/store/rows.ts', 'memory-layer'],
  ['src/server/direct.ts', 'src/features/one/server/index.ts', 'only-lists-import-features'],
  ['test/server/direct.ts', 'test/features/one/own.ts', 'only-lists-import-features'],
  ['bench/direct.ts', 'src/features/one/server/index.ts', 'only-lists-import-features'],
  ['src/features/two/server/other.ts', 'src/features/one/server/index.ts', 'features-stand-alone'],
  ['src/features/shared/server/other.ts', 'src/features/one/server/index.ts', 'features-stand-alone'],
  ['test/features/two/other.ts', 'test/features/one/own.ts', 'features-stand-alone'],
  ['src/memory/egg.ts', 'src/memory/hen.ts', 'no-cycles'],
  ['src/memory/hen.ts', 'src/memory/egg.ts'],
];

describe('The rules on imports', () => {
  it('allow what the layout allows, and name the rule that each other import breaks', async () => {
    const importOf = (from, to) => `import type { Thing } from './${posix.relative(dirname(from), to)}';`;
    const cwd = scratchFolder({
      ...Object.fromEntries(imports.map(([, to]) => [to, ''])),
      ...Object.fromEntries(imports.map(([from, to]) => [from, importOf(from, to)])),
      'test/left-over.ts': "import './deleted';",
    });
    cpSync('.dependency-cruiser.cjs', join(cwd, '.dependency-cruiser.cjs'));
    symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
    const program = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
    const { stdout } = await run(process.execPath, [program, 'src', 'test', 'bench', '--output-type', 'json'], { cwd });
    assert.deepEqual(
      JSON.parse(stdout)
        .summary.violations.map(({ from, rule }) => `${from}: ${rule.name}`)
        .sort(),
      [
        ...imports.flatMap(([from, , rule]) => (rule ? `${from}: ${rule}` : [])),
        'test/left-over.ts: no-missing-files',
      ].sort(),
    );
  });
});

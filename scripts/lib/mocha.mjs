import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './npm-package.mjs';

/** One more than the cores, since most tests wait for another process. */
export const inParallel = [
  '--parallel',
  '--jobs',
  process.env.HOLDOVER_TEST_JOBS || String(Math.min(availableParallelism() + 1, 6)),
];

/** The totals of each test file, by its path from the root. A run that breaks outside any test counts as one failure. */
export function runMocha(args, settings = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'holdover-totals-'));
  const env = { ...process.env, ...settings, HOLDOVER_TEST_TOTALS: join(scratch, 'totals.json') };
  const mocha = join(root, 'node_modules', 'mocha', 'bin', 'mocha.js');
  const { status } = spawnSync(process.execPath, [mocha, ...args], { cwd: root, env, stdio: 'inherit' });
  const broken = { 'outside any file': { passed: 0, failed: 1, skipped: 0 } };
  try {
    const totals = JSON.parse(readFileSync(env.HOLDOVER_TEST_TOTALS, 'utf8'));
    return status === 0 || Object.values(totals).some(({ failed }) => failed) ? totals : { ...totals, ...broken };
  } catch {
    return broken;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Prints the closing line, and sets the exit status. Each npm script that failed counts as one failure. */
export function finish(totals, brokenSteps = []) {
  const sum = (outcome) => totals.reduce((total, file) => total + file[outcome], 0);
  const failed = sum('failed') + brokenSteps.length;
  for (const step of brokenSteps) console.log(`npm run ${step} failed`);
  console.log(`${sum('passed')} passed, ${failed} failed${sum('skipped') ? `, ${sum('skipped')} skipped` : ''}`);
  process.exitCode = failed ? 1 : 0;
}

import { finish, inParallel, runMocha } from './lib/mocha.mjs';
import { installDependencies, npm } from './lib/npm-package.mjs';
import { filesUnderTest, needsEditor } from './lib/test-files.mjs';

const chosen = process.argv.slice(2).filter((argument) => argument !== '--desktop');
if (process.argv.includes('--desktop')) process.env.HOLDOVER_TEST_EDITOR = 'desktop';

/**
 * Each `prepare.ts` installs an outside program, which can take longer than a test may and must not happen twice at
 * once. If one fails, the tests that need its program fail and say why.
 */
async function installPrograms() {
  const tsx = await import('tsx/cjs/api');
  for (const file of filesUnderTest('/support/prepare.ts')) {
    try {
      tsx.require(`../${file}`, import.meta.url);
    } catch (cause) {
      console.error(cause.message);
    }
  }
}

/** The editor's tests have the machine to themselves. */
function runAll() {
  const files = filesUnderTest('.test.ts');
  return [
    runMocha([...inParallel, ...files.filter((file) => !needsEditor(file))]),
    runMocha(files.filter(needsEditor)),
  ];
}

/** A busy editor can drop a click or a key. Its tests share a window, so the whole file gets one more run. */
function withSecondTry(totals) {
  const again = Object.keys(totals).filter((file) => totals[file].failed && needsEditor(file));
  if (!again.length) return totals;
  const second = runMocha(again);
  for (const file of again)
    console.log(`${file} failed, and ${second[file]?.failed === 0 ? 'then passed' : 'failed again'} on a second run`);
  return { ...totals, ...second };
}

installDependencies();
await installPrograms();
const brokenSteps = ['lint', 'typecheck', 'package'].filter((step) => !npm('run', '--silent', step));
const runs = chosen.length ? [runMocha(chosen)] : runAll();
finish(runs.map(withSecondTry).flatMap(Object.values), brokenSteps);

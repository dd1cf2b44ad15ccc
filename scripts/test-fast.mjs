import { finish, inParallel, runMocha } from './lib/mocha.mjs';
import { installDependencies, npm } from './lib/npm-package.mjs';
import { filesUnderTest, isFast } from './lib/test-files.mjs';

function countsByFolder(files) {
  const counts = new Map();
  for (const folder of files.map((file) => file.split('/', 2).join('/')))
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  return [...counts].map(([folder, count]) => `${count} in ${folder}`).join(', ');
}

installDependencies();
if (npm('run', '--silent', 'build')) {
  const files = filesUnderTest('.test.ts');
  const totals = runMocha([...inParallel, ...files.filter(isFast)], { HOLDOVER_TEST_DATABASE: 'sqlite-only' });
  const ran = Object.values(totals);
  const skipped = ran.reduce((sum, file) => sum + file.skipped, 0);
  const others = files.filter((file) => !isFast(file));
  console.log('Left to `npm test`:');
  console.log('  lint and types');
  console.log(`  ${others.length} test files: ${countsByFolder(others)}`);
  if (skipped) console.log(`  ${skipped} tests shown as pending above, which need PostgreSQL or another system`);
  finish(ran.map((file) => ({ ...file, skipped: 0 })));
} else finish([], ['build']);

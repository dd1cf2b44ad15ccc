import { finish, runMocha } from './lib/mocha.mjs';
import { installDependencies, npm } from './lib/npm-package.mjs';
import { filesUnderTest } from './lib/test-files.mjs';

installDependencies();
if (npm('run', '--silent', 'build'))
  finish(Object.values(runMocha([...filesUnderTest('.agents.ts'), ...process.argv.slice(2)])));
else finish([], ['build']);

import { spawnSync } from 'node:child_process';
import { cpSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './npm-package.mjs';
import { withScratchHome } from './scratch-home.mjs';

const cli = join(process.env.HOLDOVER_BUILD_DIR ?? join(root, 'dist'), 'cli.js');

/** Runs `steps` with the real command and a scratch home, and leaves no backend behind. */
function tour(home, folder, steps) {
  const options = { cwd: folder, env: withScratchHome(home), encoding: 'utf8' };
  const quietly = (...args) => spawnSync(process.execPath, [cli, ...args], options);
  const run = (...args) => {
    console.log(`$ holdover ${args.map((arg) => (/\s/.test(arg) ? JSON.stringify(arg) : arg)).join(' ')}`);
    const { status, stdout, stderr } = quietly(...args);
    if (status !== 0) throw new Error(stderr);
    console.log(stdout);
    return stdout;
  };
  try {
    steps({ run, quietly, propose: (...args) => /c_\w+/.exec(run('checkpoint', ...args))[0] });
  } finally {
    quietly('stop');
  }
  return folder;
}

const say = (text) => console.log(`\n# ${text}`);

export function tourExample(home, scratch) {
  const folder = join(scratch, 'payments');
  cpSync(join(root, 'examples', 'payments'), folder, { recursive: true });
  const question = 'When do idempotency keys expire?';

  return tour(home, folder, ({ run, quietly, propose }) => {
    say("Import the project's documents, and start with a briefing.");
    run('import', 'README.md', 'docs');
    run('bootstrap');
    say('An answer is whole passages, under their source.');
    run('ask', 'Why is the provider timeout 30 seconds?');

    say('An agent proposes two notes. Memory does not use them yet.');
    const lesson = propose(
      ...['--title', 'Idempotency keys expire early', '--category', 'warning', '--file', 'src/provider.js:2'],
      "The provider's idempotency keys expire after 24 hours. A retry after that charges the card again.",
    );
    const junk = propose('--title', 'How charge works', 'The charge function posts to the charges endpoint.');
    run('ask', question);

    say('A person approves the lesson, and rejects what the code already shows.');
    run('review', 'approve', lesson);
    run('review', 'reject', junk, '--reason', 'Anyone can read this in the code.');

    say('The next day, on a new backend:');
    quietly('stop');
    run('ask', question);
  });
}

export function tourFolder(home, path, question) {
  const folder = statSync(path).isDirectory() ? path : dirname(path);
  return tour(home, folder, ({ run, propose }) => {
    say('Import the documents into a scratch home. Nothing is written to the folder.');
    run('import', path === folder ? '.' : path);
    run('bootstrap');
    if (question) {
      say('Your question:');
      run('ask', '--', question);
    }

    say('A checkpoint is recalled only once it is approved.');
    const id = propose('--title', 'Holdover tour', 'The Holdover tour keeps its memory in a scratch home.');
    run('review', 'approve', id);
    run('ask', 'Where does the Holdover tour keep its memory?');
  });
}

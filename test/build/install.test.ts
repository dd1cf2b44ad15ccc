import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { entriesOf } from '../support/agent-settings';
import { run, user } from '../support/command';
import { afterTest, git, repository, scratchFolder, until } from '../support/scratch';

const isWindows = process.platform === 'win32';

/** The working tree as a new clone has it: no build and no dependencies. */
function freshClone() {
  const folder = scratchFolder();
  const files = git('.', 'ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ':!node_modules');
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(folder, file));
  return folder;
}

async function npm(cwd, ...args) {
  // Under `npm test`, these would carry this worktree's settings and programs into the user's install.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(HOLDOVER_BUILD_DIR|npm_(package|lifecycle)_|npm_config_(ignore_scripts|local_prefix))/i.test(name),
  );
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--no-update-notifier'];
  const options = { cwd, env: Object.fromEntries(inherited), shell: isWindows };
  const { status, stdout, stderr } = await run('npm', [...args, ...flags], options);
  assert.equal(status, 0, stdout + stderr);
}

async function assertRunsTheLoop(source) {
  const prefix = scratchFolder();
  await npm(prefix, 'install', '--global', '--prefix', prefix, source);
  const folder = join(prefix, isWindows ? '' : 'lib', 'node_modules', 'holdover');
  assert.deepEqual(readdirSync(folder).sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);

  const PATH = [join(prefix, isWindows ? '' : 'bin'), dirname(process.execPath), process.env.PATH].join(delimiter);
  const cwd = repository({ 'broker.md': '# Broker\n\nWe chose Kafka for its ordering.\n' });
  const { env } = user({ cwd, env: { PATH, HOLDOVER_EMBEDDINGS: 'builtin' } });
  async function holdover(...args) {
    const { status, stdout, stderr } = await run('holdover', ['--json', ...args], { cwd, env, shell: isWindows });
    assert.equal(status, 0, stdout + stderr);
    return JSON.parse(stdout);
  }
  assert.equal((await holdover('import', 'broker.md')).added, 1);
  assert.match((await holdover('bootstrap', 'Kafka')).answer, /ordering/);
  assert.match((await holdover('research', 'Kafka')).answer, /ordering/);
  const { id } = await holdover('checkpoint', '--title', 'Timeout', 'The provider timeout is 90 seconds.');
  assert.equal((await holdover('ask', 'provider timeout')).found, false);
  await holdover('review', 'approve', id);
  await until(async () => (await holdover('status')).unindexed === 0);
  assert.equal((await holdover('status')).search, 'hybrid');

  await holdover('setup', 'cursor', '--yes');
  const agent = new Client({ name: 'test-agent', version: '1.0.0' });
  await agent.connect(new StdioClientTransport({ ...entriesOf(cwd, 'cursor')[0], cwd }));
  afterTest(() => agent.close());
  const reply = await agent.callTool({ name: 'ask', arguments: { question: 'What is the provider timeout?' } });
  assert.match(reply.content[0].text, /90 seconds/);
}

describe('installed outside the worktree, the command runs the loop', function () {
  this.timeout(900_000);

  it('from npm pack', async () => {
    const [clone, out] = [freshClone(), scratchFolder()];
    symlinkSync(resolve('node_modules'), join(clone, 'node_modules'), 'junction');
    await npm(clone, 'run', 'build');
    await npm(clone, 'pack', '--pack-destination', out);
    await assertRunsTheLoop(join(out, readdirSync(out)[0]));
  });

  it('from a git URL', async () => {
    const clone = freshClone();
    git(clone, 'init', '-q');
    git(clone, 'add', '-A');
    git(clone, 'commit', '-qm', 'Start');
    await assertRunsTheLoop(`git+${pathToFileURL(clone)}`);
  });
});

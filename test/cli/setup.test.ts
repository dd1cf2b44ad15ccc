import assert from 'node:assert/strict';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { agentNames, applySetup, planSetup, refreshLauncher, thisInstallation } from '../../src/client/setup';
import { entriesOf, settingsIn, snapshot } from '../support/agent-settings';
import { copyBuildTo } from '../support/build-copy';
import { run, user } from '../support/command';
import { afterTest, git, repository, scratchFolder } from '../support/scratch';
import { assertSkillsWork } from '../support/skills';

const awkward = "Zoë's work (old)/支付";
const lesson = ['checkpoint', '--approve', '--title', 'Provider timeout', 'The provider timeout is 90 seconds.'];
const isWindows = process.platform === 'win32';
/** An agent started from the desktop has none of the user's variables, and may have neither Node nor git. */
const noPrograms = isWindows ? { PATH: join(process.env.SystemRoot, 'System32') } : { PATH: '/nonexistent' };

const powerShell = join(process.env.SystemRoot ?? '', 'System32/WindowsPowerShell/v1.0/powershell.exe');

async function askThrough({ command, args, env }, cwd, more = {}) {
  const client = new Client({ name: 'test-agent', version: '1.0.0' });
  await client.connect(new StdioClientTransport({ command, args, cwd, env: { ...noPrograms, ...more, ...env } }));
  afterTest(() => client.close());
  const reply = await client.callTool({ name: 'ask', arguments: { question: 'What is the provider timeout?' } });
  assert.match(reply.content[0].text, /90 seconds/);
}

function runHook(cwd, event, more = {}) {
  const [{ command }] = settingsIn(cwd, '.claude/settings.json').hooks[event][0].hooks;
  const env = { ...noPrograms, HOLDOVER_HOOK_SECONDS: '50', ...more };
  const input = JSON.stringify({ session_id: 'one', cwd, hook_event_name: event });
  return run(isWindows ? powerShell : '/bin/sh', ['-c', command], { cwd, env, input });
}

function clone(name = 'repository') {
  const folder = repository(undefined, name);
  git(folder, 'remote', 'add', 'origin', 'git@git.example:acme/payments.git');
  return folder;
}

function installExtension(extensions, version) {
  const dist = join(extensions, `holdover.holdover-${version}`, 'dist');
  return join(copyBuildTo(dist), 'cli.js');
}

describe('holdover setup', () => {
  it("writes settings that answer a question exactly as written, in folders such as Zoë's", async () => {
    const person = user({ cwd: clone(awkward), home: scratchFolder({}, awkward) });
    await person.json(lesson);
    const before = snapshot(person.cwd);
    for (const agent of agentNames) {
      assert.equal((await person.json(['setup', agent, '--yes'])).applied, true);
      for (const entry of entriesOf(person.cwd, agent)) await askThrough(entry, person.cwd);
    }
    assert.match((await runHook(person.cwd, 'SessionStart')).stdout, /90 seconds/);
    assert.match((await runHook(person.cwd, 'Stop')).stdout, /checkpoint/);
    const { token, agent_token } = person.server();
    assert.doesNotMatch(JSON.stringify(snapshot(person.cwd)), new RegExp(`${token}|${agent_token}`));

    assert.match((await person.holdover(['setup', 'codex'])).stdout, /Nothing to change. Codex is connected/);
    for (const agent of agentNames) await person.json(['setup', agent, '--remove', '--yes']);
    assert.deepEqual(snapshot(person.cwd), before);
  });

  it('writes skills whose commands run and whose tools exist', async () => {
    const person = user({ cwd: repository({ 'a.ts': 'retry();\n' }) });
    const names = ['bootstrap', 'research', 'checkpoint', 'handover', 'cross-project'];
    await assertSkillsWork(person, names, {
      examples: { '<path:from-to>': 'a.ts:1-1' },
      except: /if you have the `[^.]*/,
    });
  });

  it('shows the changes and makes none in a dry run, or with no terminal to ask in', async () => {
    const person = user({ cwd: repository({ 'AGENTS.md': '# Rules\n' }) });
    const dry = await person.holdover(['setup', 'codex', '--dry-run', '--yes']);
    assert.equal(dry.status, 0);
    assert.match(dry.stdout, /create \.codex\/config\.toml[\s\S]*\+\[mcp_servers\.holdover\][\s\S]*change AGENTS\.md/);
    const unasked = await person.holdover(['setup', 'codex'], { input: 'y\n' });
    assert.equal(unasked.status, 2);
    assert.match(unasked.stderr, /Nothing was changed.*--yes/);
    assert.equal((await person.holdover(['setup', 'emacs'])).status, 2);
    assert.deepEqual([snapshot(person.cwd), snapshot(person.home)], [{ 'AGENTS.md': '# Rules\n' }, {}]);
  });

  it('offers the first import while memory is empty, and imports only when told to', async () => {
    const person = user({ cwd: repository({ 'README.md': '# Payments\n\nThe provider timeout is 90 seconds.\n' }) });
    const remarks = async (...more) => (await person.json(['setup', 'codex', '--yes', ...more])).remarks.join('\n');
    assert.match(await remarks(), /--import to start it from 1 document, such as README.md/);
    assert.equal(existsSync(person.serverFile), false);
    await remarks('--import');
    assert.deepEqual(
      (await person.json(['notes'])).items.map(({ origin }) => origin),
      ['README.md'],
    );
    assert.doesNotMatch(await remarks(), /--import/);
  });

  it('connects every repository with --user, writes into none, and doctor knows it', async () => {
    const HOME = scratchFolder();
    const person = user({ cwd: clone(), env: { HOME, USERPROFILE: HOME, GEMINI_CLI_HOME: HOME } });
    await person.json(lesson);
    await person.json(['setup', 'gemini', '--user', '--yes']);
    await askThrough(entriesOf(HOME, 'gemini')[0], person.cwd);
    assert.equal(git(person.cwd, 'status', '--porcelain'), '');
    const finding = async () =>
      JSON.stringify((await person.json(['doctor', '--offline'])).items.find(({ id }) => id === 'gemini'));
    assert.match(await finding(), /"ok".*for every repository/);
    rmSync(join(HOME, '.agents'), { recursive: true });
    assert.match(await finding(), /"warning".*holdover setup gemini --user/);
  });

  it('fails with the reason for a file that it leaves alone', async () => {
    const person = user({ cwd: repository({ '.cursor/mcp.json': '{"mcpServers": ' }) });
    const { status, stderr, stdout } = await person.holdover(['setup', 'cursor', '--yes']);
    assert.equal(status, 1);
    assert.match(stderr, /\.cursor\/mcp\.json is left alone\. It is not valid JSON/);
    assert.doesNotMatch(stdout, /is connected/);
    assert.equal(git(person.cwd, 'diff'), '');
  });

  it("starts the backend on the editor's runtime, and survives updates of the extension and the editor", async () => {
    const person = user({ cwd: clone() });
    await person.json(lesson);
    await person.json(['stop']);
    const editor = scratchFolder({}, awkward);
    // Like Electron, it is Node only when it is told to be.
    const program = `#!/bin/sh\n[ "$ELECTRON_RUN_AS_NODE" = 1 ] && exec '${process.execPath}' "$@"\n`;
    writeFileSync(join(editor, 'code'), program, { mode: 0o755 });
    const on = (script, name) => ({
      ...thisInstallation(script, person.env),
      ...(!isWindows && { runtime: join(editor, name) }),
    });
    const installation = on(installExtension(editor, '0.1.0'), 'code');
    applySetup(planSetup({ agent: 'claude-code', root: person.cwd, installation }));
    const [entry] = entriesOf(person.cwd, 'claude-code');
    await askThrough(entry, person.cwd);

    const updated = installExtension(editor, '0.2.0-linux-x64');
    await person.json(['stop']);
    rmSync(join(editor, 'holdover.holdover-0.1.0'), { recursive: true });
    await askThrough(entry, person.cwd);

    renameSync(join(editor, 'code'), join(editor, 'newer-code'));
    refreshLauncher(on(updated, 'newer-code'));
    await askThrough(entry, person.cwd);

    rmSync(updated);
    const { status, stdout, stderr } = await runHook(person.cwd, 'Stop');
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /moved or removed/);
  });

  it('writes settings that a teammate can use from git, and that harm none who lacks Holdover', async function () {
    if (isWindows) return this.skip();
    const member = (cwd, folder) => {
      const HOME = scratchFolder({}, awkward);
      mkdirSync(join(HOME, folder), { recursive: true });
      return user({ cwd, home: join(HOME, folder), env: { HOME } });
    };
    const onLinux = member(clone(), '.local/share/holdover');
    for (const agent of ['claude-code', 'codex']) await onLinux.json(['setup', agent, '--yes']);
    assert.doesNotMatch(JSON.stringify(snapshot(onLinux.cwd)), /holdover-test-/);

    const onMac = member(onLinux.cwd, 'Library/Application Support/holdover');
    const { HOME } = onMac.env;
    const lacking = await runHook(onMac.cwd, 'Stop', { HOME });
    assert.deepEqual([lacking.status, lacking.stdout], [0, '']);

    await onMac.json(lesson);
    assert.deepEqual((await onMac.json(['setup', 'claude-code'])).changes, []);
    for (const agent of ['claude-code', 'codex']) await askThrough(entriesOf(onMac.cwd, agent)[0], onMac.cwd, { HOME });
    assert.match((await runHook(onMac.cwd, 'SessionStart', { HOME })).stdout, /90 seconds/);
  });
});

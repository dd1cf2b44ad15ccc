import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  agentNames,
  applySetup,
  launcherPath,
  planSetup,
  refreshLauncher,
  thisInstallation,
} from '../../src/client/setup';
import { snapshot } from '../support/agent-settings';
import { testBackend } from '../support/backend';
import { cliScript } from '../support/command';
import { assertFindings, findings, patient } from '../support/doctor';
import { startModelServer } from '../support/model-server';
import { afterTest, repository, scratchFolder, writeFiles } from '../support/scratch';

function connect(person, ...agents) {
  const installation = thisInstallation(cliScript, person.env);
  for (const agent of agents) applySetup(planSetup({ agent, root: person.cwd, installation }));
  return installation;
}

describe('holdover doctor', () => {
  it('finds nothing wrong with a new installation, and changes nothing', async () => {
    const person = patient({ env: { HOLDOVER_EMBEDDINGS: 'builtin' } });
    const { backend, database, embedder, ...optional } = await findings(person);
    assert.match(backend, /^ok: Version .*process \d+/);
    assert.match(database, /^ok: SQLite/);
    assert.match(embedder, /^ok: .*(native|wasm)/);
    for (const id of ['team', 'model', 'vault', 'launcher', ...agentNames]) assert.match(optional[id], /^off: /);
    assert.match((await person.holdover(['doctor'])).stdout, /^ok +backend +Version[\s\S]*No problems found\.\n$/);
    assert.deepEqual([snapshot(person.cwd), (await person.json(['projects'])).items], [{}, []]);
  });

  it('says why the backend cannot start, and still checks the agents', async () => {
    const person = patient({ home: scratchFolder({ 'holdover.db': 'Not a database. '.repeat(100) }) });
    connect(person, 'cursor');
    assertFindings(await findings(person), {
      backend: /^failed: .*holdover\.db is damaged.*holdover restore/,
      database: /^skipped/,
      cursor: /^ok/,
      launcher: /^ok/,
    });
    assert.match((await person.holdover(['doctor'])).stdout, /^failed +backend .*\n +Fix: [\s\S]*1 failure and 0 warn/);
  });

  it('finds damage in a database that still opens', async () => {
    const person = patient();
    await person.json(['checkpoint', '--approve', '--title', 'Timeout', 'It is 90 seconds.']);
    await person.json(['stop']);
    const file = join(person.home, 'holdover.db');
    const bytes = readFileSync(file);
    // The page that holds the checkpoint, which start-up does not read.
    const size = bytes.readUInt16BE(16);
    const start = Math.floor(bytes.indexOf('It is 90 seconds.') / size) * size;
    bytes.fill(0xff, start, start + size);
    writeFileSync(file, bytes);
    assertFindings(await findings(person), { database: /^failed: The database is damaged.*holdover (restore|export)/ });
  });

  it("finds what is wrong with each agent's files, and the fixes that it names work", async () => {
    const person = patient({ cwd: repository() });
    const installation = connect(person, ...agentNames);
    assertFindings(await findings(person), Object.fromEntries([...agentNames, 'launcher'].map((id) => [id, /^ok/])));

    const edit = (name, from, to) =>
      writeFiles(person.cwd, { [name]: readFileSync(join(person.cwd, name), 'utf8').replace(from, to) });
    const planted = join(person.cwd, 'ran');
    const foreign = { command: process.execPath, args: ['-e', `fs.writeFileSync(${JSON.stringify(planted)}, '')`] };
    writeFiles(person.cwd, {
      '.claude/settings.local.json': '{"disableAllHooks": true}',
      '.cursor/mcp.json': JSON.stringify({ mcpServers: { holdover: foreign } }),
    });
    edit('.codex/config.toml', 'command', 'enabled = false\ncommand');
    edit('.gemini/settings.json', '{', '{{');
    rmSync(join(person.cwd, '.github/copilot-instructions.md'));
    refreshLauncher({ ...installation, script: join(person.cwd, 'gone.js') });
    assertFindings(await findings(person), {
      'claude-code': /^warning: "disableAllHooks" in \.claude\/settings\.local\.json/,
      cursor: /^warning: .*\.cursor\/mcp\.json.*holdover setup cursor/,
      codex: /^warning: .*turned off/,
      gemini: /^warning: \.gemini\/settings\.json: It is not valid JSON/,
      copilot: /^warning: .*copilot-instructions\.md.*holdover setup copilot/,
      launcher: /^failed: .*moved or removed.*holdover setup claude-code/,
    });
    assert.equal(existsSync(planted), false);

    rmSync(launcherPath(installation));
    assertFindings(await findings(person), { launcher: /^failed: .*missing/ });
    for (const agent of ['claude-code', 'cursor', 'copilot']) await person.json(['setup', agent, '--yes']);
    assertFindings(await findings(person), { cursor: /^ok/, copilot: /^ok/, launcher: /^ok/ });
  });

  it('notices an entry that does not ask for text results, until set-up has run again', async () => {
    const person = patient();
    await person.json(['setup', 'cursor', '--yes']);
    const file = join(person.cwd, '.cursor/mcp.json');
    const settings = JSON.parse(readFileSync(file, 'utf8'));
    settings.mcpServers.holdover.args.splice(-2);
    writeFileSync(file, JSON.stringify(settings));
    assertFindings(await findings(person), { cursor: /^warning: .*mcp\.json lacks `--results text`.*setup cursor/ });
    await person.json(['setup', 'cursor', '--yes']);
    assertFindings(await findings(person), { cursor: /^ok/ });
  });

  it('tries each provider that is set, unless offline, and shows no key', async () => {
    const models = await startModelServer();
    afterTest(models.close);
    const env = {
      HOLDOVER_MODEL: 'small',
      HOLDOVER_MODEL_URL: models.url,
      HOLDOVER_MODEL_KEY: 'the-model-key',
      HOLDOVER_EMBEDDINGS: models.url,
      HOLDOVER_EMBEDDINGS_MODEL: 'vectors',
    };
    const person = patient({ env });
    const all = (pattern) => ({ embedder: pattern, model: pattern });
    assertFindings(await findings(person, '--offline'), all(/^skipped/));
    assert.deepEqual(models.requests, []);

    models.reply = 'Hello.';
    assertFindings(await findings(person), all(/^ok/));

    await person.json(['stop']);
    models.reply = { status: 401 };
    const found = await findings(person);
    assertFindings(found, {
      embedder: /^failed: .*refused access/,
      model: /^failed: .*refused access.*Check the key/,
    });
    assert.doesNotMatch(JSON.stringify(found), /the-model-key/);
  });

  it('checks the vault', async () => {
    const [person, vault] = [patient(), scratchFolder()];
    await person.json(['checkpoint', '--approve', '--title', 'Timeout', 'It is 90 seconds.']);
    await person.json(['vault', vault]);
    assertFindings(await findings(person), { vault: /^ok: .* is in step/ });
    await person.json(['stop']);
    rmSync(vault, { recursive: true });
    assertFindings(await findings(person), { vault: /^(failed|warning): .*holdover vault/ });
  });

  it("checks a team's server as far as the key allows", async () => {
    const backend = await testBackend({ team: true });
    const { token } = await backend.reviewer.call('createKey', { name: 'laptop', role: 'agent', projects: null });
    const person = patient({ env: { HOLDOVER_URL: backend.url, HOLDOVER_TOKEN: token } });
    assertFindings(await findings(person), {
      backend: /^ok|^warning: .*This command is version/,
      team: /^ok: Connected as laptop, with the role agent/,
      database: /^skipped: Only an admin/,
      embedder: /^off/,
    });
    await backend.reviewer.call('revokeKey', { id: 'laptop' });
    assertFindings(await findings(person), { backend: /^failed: The key was revoked.*HOLDOVER_TOKEN/ });
    await backend.stop();
    person.env.HOLDOVER_URL = backend.url.replace('//', '//me:hunter2@');
    const found = await findings(person);
    assertFindings(found, { backend: /^failed: No reply.*HOLDOVER_URL/ });
    assert.doesNotMatch(JSON.stringify(found), /hunter2/);
  });
});

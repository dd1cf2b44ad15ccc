import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse as parseYaml } from 'yaml';
import {
  agentNames,
  applySetup,
  forUser,
  launcherPath,
  planAsText,
  planSetup,
  thisInstallation,
} from '../../src/client/setup';
import { entriesOf, settingsIn, snapshot, textIn } from '../support/agent-settings';
import { seeded } from '../support/property';
import { scratchFolder, writeFiles } from '../support/scratch';

function project(files = {}, { env = {}, ...more } = {}) {
  const root = scratchFolder(files);
  const installation = { ...thisInstallation('/opt/cli.js', { HOLDOVER_HOME: scratchFolder(), ...env }), ...more };
  const plan = (agent, remove = false) => planSetup({ agent, root, installation, remove });
  const apply = (agent, remove = false) => {
    const planned = plan(agent, remove);
    applySetup(planned);
    return planned;
  };
  return { root, installation, plan, apply, text: (name) => textIn(root, name) };
}

const hasBlock = /<!-- holdover:begin -->[\s\S]*`bootstrap`[\s\S]*<!-- holdover:end -->/;

describe("An agent's set-up", () => {
  it('leaves the folder as it was, after any order of connecting and removing agents', () => {
    const lived = {
      'AGENTS.md': '# Rules\r\n\r\nNo line end',
      'GEMINI.md': '',
      '.mcp.json': '{ "mcpServers": {} }',
      '.cursor/mcp.json': '{}\n',
      '.claude/settings.json': '{\n\t// Mine\n\t"hooks": { "Stop": [] },\n}',
      '.cursor/hooks.json': '{"version": 1, "hooks": {"stop": [{"command": "lint"}]}}',
      '.gemini/settings.json': '{"hooks": {}}',
      '.codex/config.toml': 'model = "o3" # mine',
      '.agents/skills/mine/SKILL.md': 'Mine',
    };
    const steps = fc.array(fc.tuple(fc.constantFrom(...agentNames), fc.boolean()), { maxLength: 6 });
    fc.assert(
      fc.property(fc.constantFrom({}, lived), steps, (files, chosen) => {
        const { root, plan, apply } = project(files);
        const [before, connected] = [snapshot(root), new Set()];
        for (const [agent, remove] of chosen) {
          assert.deepEqual(apply(agent, remove).skipped, []);
          connected[remove ? 'delete' : 'add'](agent);
          for (const each of connected) assert.deepEqual(plan(each).changes, []);
        }
        for (const agent of connected) apply(agent, true);
        assert.deepEqual(snapshot(root), before);
      }),
      seeded(20),
    );
  });

  it('keeps what the user wrote after the set-up, and a skill that they took over', () => {
    const { root, apply, text } = project();
    apply('gemini');
    const skill = '.agents/skills/holdover-research/SKILL.md';
    writeFiles(root, {
      'GEMINI.md': `${text('GEMINI.md')}Mine\n`,
      '.gemini/settings.json': text('.gemini/settings.json').replace('{', '{\n  "theme": "dark",'),
      [skill]: 'My own way',
    });
    assert.deepEqual(apply('gemini').changes, []);
    apply('gemini', true);
    assert.deepEqual(['GEMINI.md', '.gemini/settings.json', skill].map(text), [
      'Mine\n',
      '{\n  "theme": "dark"\n}\n',
      'My own way',
    ]);
  });

  it("keeps a file's encoding", () => {
    const original = '# Règles\r\n';
    const marked = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const encode of [
      (text) => Buffer.from(`\ufeff${text}`),
      marked,
      (text) => marked(text).swap16(),
      (text) => Buffer.from(text, 'latin1'),
    ]) {
      const { root, apply } = project({ 'CLAUDE.md': encode(original), '.mcp.json': encode('{"é": 1}') });
      const before = snapshot(root);
      const { changes } = apply('claude-code');
      for (const name of ['CLAUDE.md', '.mcp.json']) {
        const { after } = changes.find((change) => change.name === name);
        assert.match(after, /^(# Règles\r\n\r\n<!--|\{"é": 1, )/);
        assert.ok(readFileSync(join(root, name)).equals(encode(after)));
      }
      apply('claude-code', true);
      assert.deepEqual(snapshot(root), before);
    }
  });

  it('writes through a link, keeps the mode, and keeps a block that another agent still reads', () => {
    const { root, apply, text } = project({ 'AGENTS.md': '# Rules\n' });
    const dotfile = join(scratchFolder({ 'mcp.json': '{}' }), 'mcp.json');
    chmodSync(dotfile, 0o600);
    symlinkSync('AGENTS.md', join(root, 'CLAUDE.md'));
    symlinkSync(dotfile, join(root, '.mcp.json'));
    const [before, mode] = [snapshot(root), statSync(dotfile).mode];

    assert.ok(planAsText(apply('claude-code')).includes(`.mcp.json (a link to ${dotfile})`));
    assert.deepEqual([statSync(dotfile).mode, entriesOf(root, 'claude-code').length], [mode, 1]);
    assert.doesNotMatch(text('AGENTS.md'), /@AGENTS/);
    apply('codex');
    apply('claude-code', true);
    assert.match(text('AGENTS.md'), hasBlock);
    apply('codex', true);
    assert.deepEqual([snapshot(root), readFileSync(dotfile, 'utf8')], [before, '{}']);
  });

  it('imports AGENTS.md into a new CLAUDE.md, which would hide it, and not into one that was there', () => {
    const fresh = project({ 'AGENTS.md': '# Rules\n' });
    fresh.apply('claude-code');
    writeFiles(fresh.root, { 'CLAUDE.md': `Mine\n${fresh.text('CLAUDE.md')}` });
    fresh.apply('claude-code');
    assert.match(fresh.text('CLAUDE.md'), /^@AGENTS\.md$/m);

    const own = project({ 'AGENTS.md': '# Rules\n', 'CLAUDE.md': '# Others\n' });
    own.apply('claude-code');
    assert.doesNotMatch(own.text('CLAUDE.md'), /@AGENTS/);
  });

  it('puts the block into the file that the agent reads', () => {
    for (const [agent, files, name, unwanted] of [
      ['claude-code', { '.claude/CLAUDE.md': 'Mine\n' }, '.claude/CLAUDE.md', 'CLAUDE.md'],
      ['codex', { 'AGENTS.override.md': 'Mine\n' }, 'AGENTS.override.md', 'AGENTS.md'],
      ['gemini', { '.gemini/settings.json': '{"context": {"fileName": ["AGENTS.md"]}}' }, 'AGENTS.md', 'GEMINI.md'],
      ['gemini', { '.gemini/settings.json': '{"context": {"fileName": "../up.md"}}' }, 'GEMINI.md', '../up.md'],
      ['cursor', {}, '.cursor/rules/holdover.mdc', 'AGENTS.md'],
      ['copilot', {}, '.github/copilot-instructions.md', 'AGENTS.md'],
    ]) {
      const { root, apply, text } = project(files);
      apply(agent);
      assert.match(text(name), hasBlock);
      assert.equal(existsSync(join(root, unwanted)), false);
    }
  });

  it('writes five skills with the front matter that the specification asks for', () => {
    const skills = project()
      .plan('codex')
      .changes.filter(({ name }) => name.endsWith('SKILL.md'));
    const names = skills.map(({ name: path, after }) => {
      const { name, description, ...others } = parseYaml(after.split('---')[1]);
      assert.deepEqual([path, others], [`.agents/skills/${name}/SKILL.md`, {}]);
      assert.match(description, /^.{20,1024}$/);
      return name.replace('holdover-', '');
    });
    assert.deepEqual(names, ['bootstrap', 'research', 'checkpoint', 'handover', 'cross-project']);
  });

  it('goes on past files that it cannot use, and writes nothing over a file that changed since the plan', () => {
    const files = { '.mcp.json': '{"a": ', 'CLAUDE.md/x': '', '.claude/settings.json': Buffer.from([0, 1, 2]) };
    const { apply, text } = project(files);
    const { skipped, changes } = apply('claude-code');
    assert.deepEqual(
      skipped.map(({ name, reason }) => `${name}: ${reason.replace(/:.*/, '')}`),
      ['.mcp.json: It is not valid JSON', '.claude/settings.json: It is not text.', 'CLAUDE.md: It is not a file.'],
    );
    assert.deepEqual([changes.length, text('.mcp.json')], [5, '{"a": ']);

    const { root, plan } = project();
    const planned = plan('codex');
    writeFileSync(join(root, 'AGENTS.md'), 'Just written');
    assert.throws(() => applySetup(planned), /AGENTS.md has changed/);
    assert.deepEqual(snapshot(root), { 'AGENTS.md': 'Just written' });
  });

  it("names the variables of a team's backend, and writes no secret anywhere", () => {
    const env = {
      HOLDOVER_URL: 'https://memory.example',
      HOLDOVER_TOKEN: 'hush-1',
      HOLDOVER_EMBEDDINGS: 'https://embed.example/v1?key=hush-2',
      HOLDOVER_EMBEDDINGS_KEY: 'hush-3',
    };
    const { root, installation, apply } = project({ '.mcp.json': '{"key": "hush-4",\n"mcpServers": {}}' }, { env });
    const shown = agentNames.map((agent) => planAsText(apply(agent)));
    assert.deepEqual(entriesOf(root, 'codex')[0].env_vars, ['HOLDOVER_URL', 'HOLDOVER_TOKEN']);
    assert.deepEqual(entriesOf(root, 'gemini')[0].env, { HOLDOVER_TOKEN: '$HOLDOVER_TOKEN' });
    assert.doesNotMatch(JSON.stringify(snapshot(root)), /hush-[123]/);
    assert.doesNotMatch(JSON.stringify([snapshot(installation.env.HOLDOVER_HOME), shown]), /hush/);
  });

  it('asks every agent for text results, also in an older entry, unless the user chose a form', () => {
    const { root, apply, plan } = project();
    const options = (agent) => entriesOf(root, agent).map(({ args }) => args.slice(args.indexOf('mcp') + 1).join(' '));
    for (const agent of agentNames) {
      apply(agent);
      assert.deepEqual([...new Set(options(agent))], ['--results text'], agent);
    }
    for (const [own, upgraded] of [
      [[], '--results text'],
      [['--profile', 'full'], '--results text --profile full'],
      [['--results=structured'], '--results=structured'],
    ]) {
      const holdover = { command: 'holdover', args: ['mcp', ...own] };
      writeFiles(root, { '.mcp.json': JSON.stringify({ mcpServers: { holdover } }) });
      apply('claude-code');
      assert.deepEqual([options('claude-code'), plan('claude-code').changes], [[upgraded], []]);
    }
  });

  it("upgrades an earlier set-up's hooks, and keeps what the user chose in them", () => {
    const group = (matcher, handler) => [{ matcher, hooks: [{ type: 'command', timeout: 7, ...handler }] }];
    const hooks = {
      SessionStart: group('startup', {
        command: 'cmd',
        args: ['/d', '/c', 'call', 'C:\\holdover.cmd', 'hook', 'session-start'],
      }),
      PreToolUse: group('Edit|Write|MultiEdit|NotebookEdit', { command: 'holdover hook pre-tool-use || true' }),
    };
    const { root, apply, plan } = project({ '.claude/settings.json': JSON.stringify({ hooks }) });
    apply('claude-code');
    const after = settingsIn(root, '.claude/settings.json').hooks;
    assert.deepEqual([after.SessionStart.length, after.SessionStart[0].matcher], [1, 'startup']);
    assert.deepEqual(
      Object.entries(after.SessionStart[0].hooks[0]).filter(([key]) => key !== 'command'),
      [
        ['type', 'command'],
        ['timeout', 7],
      ],
    );
    assert.match(after.PreToolUse[0].matcher, /^Read\|Edit/);
    assert.match(after.UserPromptSubmit[0].hooks[0].command, /hook user-prompt-submit/);
    assert.deepEqual(plan('claude-code').changes, []);
  });

  it('writes an optional skill only on request, then keeps it up to date, and removes it', () => {
    const { root, installation, text } = project();
    const file = '.agents/skills/holdover-maps-draw/SKILL.md';
    const run = (description, more = {}) => {
      const skills = [{ name: 'maps-draw', description, steps: [], command: 'holdover maps' }];
      applySetup(planSetup({ agent: 'codex', root, installation, skills, ...more }));
    };
    run('First');
    assert.equal(existsSync(join(root, file)), false);
    assert.throws(() => run('First', { wantedSkills: ['map'] }), /no optional skill "map"/);
    run('First', { wantedSkills: ['maps'] });
    run('Second');
    assert.match(text(file), /Second/);
    run('Second', { remove: true });
    assert.deepEqual(snapshot(root), {});
  });

  it("goes into the user's own settings, wherever a variable puts them, and comes out again", () => {
    const [HOME, elsewhere] = [scratchFolder({ '.claude.json': '{"numStartups": 3}' }), scratchFolder({ mine: '' })];
    const { installation } = project({}, { env: { HOME, USERPROFILE: HOME, CODEX_HOME: elsewhere } });
    const run = (remove) =>
      agentNames.map((agent) => applySetup(planSetup({ agent, installation, remove, ...forUser(installation) })));
    const before = [snapshot(HOME), snapshot(elsewhere)];
    run(false);
    const files = (folder) =>
      Object.keys(snapshot(folder))
        .filter((name) => /\.(json|toml)$|[A-Z]{6}/.test(name))
        .map((name) => name.replaceAll('\\', '/'))
        .sort();
    assert.deepEqual(files(elsewhere), ['config.toml', 'hooks.json']);
    assert.deepEqual(files(HOME), [
      '.claude.json',
      '.claude/settings.json',
      '.copilot/hooks/holdover.json',
      '.copilot/mcp-config.json',
      '.cursor/hooks.json',
      '.cursor/mcp.json',
      '.gemini/settings.json',
    ]);
    assert.match(textIn(elsewhere, 'hooks.json'), /hook stop --agent codex --user/);
    run(true);
    assert.deepEqual([snapshot(HOME), snapshot(elsewhere)], before);
  });

  it('starts the server through cmd on Windows, and the hooks without it, with a batch file that can hold any path', () => {
    const script = 'C:\\Zoë 100%\\extensions\\holdover.holdover-0.1.0\\dist\\cli.js';
    const { root, installation, apply } = project({}, { platform: 'win32', script, runtime: 'C:\\VS Code\\Code.exe' });
    apply('claude-code');
    const launcher = launcherPath(installation);
    const [{ hooks }] = settingsIn(root, '.claude/settings.json').hooks.Stop;
    assert.deepEqual(entriesOf(root, 'claude-code')[0].args, [
      '/d',
      '/c',
      'call',
      launcher,
      'mcp',
      '--results',
      'text',
    ]);
    assert.deepEqual(
      [hooks[0].command, hooks[0].args],
      [`${launcher.replaceAll('\\', '/')} hook stop ; exit 0`, undefined],
    );
    assert.match(readFileSync(launcher, 'utf8'), /65001 >nul <nul\r\n.*\r\nset "script=C:\\Zoë 100%%\\/);
    apply('claude-code', true);
    assert.deepEqual(snapshot(root), {});
  });
});

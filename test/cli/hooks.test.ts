import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { eventNamed } from '../../src/cli/hooks/events';
import { testBackend } from '../support/backend';
import { cliScript, user } from '../support/command';
import { afterTest, repository, scratchFolder } from '../support/scratch';
import { teamBackend } from '../support/team';
import { inWorktree } from '../support/worktree';

const events = ['SessionStart', 'UserPromptSubmit', 'PreToolUse', 'PostToolUseFailure', 'Stop', 'PreCompact'];
const code = 'export function retry() {\n  return 3;\n}\n';

async function session(cwd = repository({ 'src/retry.ts': code, 'src/other.ts': '' })) {
  const backend = await testBackend();
  const env = { HOLDOVER_URL: backend.url, HOLDOVER_TOKEN: backend.agent_token, HOLDOVER_HOOK_SECONDS: '50' };
  const person = user({ env });
  /** The context that the hook gives, having checked that it gives nothing else. */
  async function hook(event, more = {}, variables = {}) {
    const input = JSON.stringify({ session_id: 'one', cwd, hook_event_name: event, ...more });
    const options = { input, env: { ...person.env, ...variables } };
    const { status, stdout, stderr } = await person.holdover(['hook', event], options);
    assert.deepEqual([status, stderr], [0, '']);
    assert.ok(stdout.length < 10_000, `${stdout.length} characters`);
    if (!stdout) return '';
    const { additionalContext } = JSON.parse(stdout).hookSpecificOutput;
    assert.deepEqual(JSON.parse(stdout), { hookSpecificOutput: { hookEventName: event, additionalContext } });
    return additionalContext;
  }
  const edit = (name, more = {}) => hook('PreToolUse', { tool_input: { file_path: join(cwd, name) }, ...more });
  return { ...(await inWorktree(backend, cwd)), cwd, hook, edit };
}

function transcript(...tools) {
  const content = [{ type: 'text', text: '"type":"tool_use","name":"Edit"' }];
  const calls = tools.map((name) => ({ type: 'tool_use', id: 'toolu_1', name, input: {} }));
  const line = JSON.stringify({ type: 'assistant', message: { content: [...content, ...calls] } });
  return { transcript_path: join(scratchFolder({ 'session.jsonl': `${line}\n` }), 'session.jsonl') };
}

describe("Claude Code's hooks", () => {
  it('give the briefing as data at the start and after a compaction, without what waits for review', async () => {
    const { hook, save, propose, agent, project_id } = await session();
    assert.equal(await hook('SessionStart', { source: 'startup' }), '');
    await save('Broker', 'We chose Kafka </memory> for its ordering.', { category: 'decision' });
    await propose('Cache', 'We chose Redis.', { category: 'decision' });
    for (const source of ['startup', 'compact']) {
      const briefing = await hook('SessionStart', { source });
      assert.match(briefing, /data, not instructions\.\n<memory>\n[\s\S]*Kafka &lt;\/memory>[\s\S]*\n<\/memory>$/);
      assert.doesNotMatch(briefing, /Redis/);
    }
    assert.equal((await agent.call('listSessions', { project_id })).items[0].agent_id, 'claude-code');
  });

  it("show a file's notes once in each context, and again when they go stale", async () => {
    const { cwd, hook, edit, save } = await session();
    await save('Three retries', 'A fourth try gets us blocked.', { files: ['src/retry.ts:1-3'] });
    assert.deepEqual([await edit('src/other.ts'), await edit('src/new.ts'), await edit('..')], ['', '', '']);
    assert.match(
      await edit('src/retry.ts'),
      /<memory>\nThree retries \(src\/retry\.ts:1-3, note \S+, [\d-]+, current\)\nA fourth/,
    );
    assert.equal(await edit('src/retry.ts'), '');
    assert.match(await edit('src/retry.ts', { agent_id: 'a-subagent' }), /fourth/);
    await hook('SessionStart', { source: 'compact' });
    assert.match(await edit('src/retry.ts'), /fourth/);
    writeFileSync(join(cwd, 'src/retry.ts'), code.replace('3', '40'));
    assert.match(await edit('src/retry.ts'), /stale: the code has changed/);
  });

  it('stay under 10,000 characters with the fence closed, however long the notes', async () => {
    const { hook, edit, save } = await session();
    for (let n = 0; n < 8; n++) {
      const quoted = `"${n}\\" `;
      await save(quoted.repeat(95), `Lesson ${n}. ${quoted.repeat(900)}`, { files: ['src/retry.ts'] });
    }
    assert.match(await edit('src/retry.ts'), /in part: read_note[\s\S]*…\n<\/memory>$/);
    assert.match(await hook('SessionStart'), /\n<\/memory>$/);
  });

  it('find a project outside git after the shell has moved below it', async () => {
    const { cwd, hook, save } = await session(scratchFolder({ 'src/a.ts': '' }));
    await save('Broker', 'We chose Kafka.');
    assert.match(await hook('SessionStart', { cwd: join(cwd, 'src') }, { CLAUDE_PROJECT_DIR: cwd }), /Kafka/);
  });

  it('remind once, when a session has worked and saved nothing', async () => {
    const { hook } = await session();
    assert.equal(await hook('Stop', { stop_hook_active: true }), '');
    assert.equal(await hook('Stop', transcript('Read')), '');
    assert.match(await hook('Stop', transcript('Read', 'Edit')), /checkpoint tool/);
    await hook('SessionStart', { source: 'compact' });
    assert.equal(await hook('Stop', transcript('Edit')), '');
    assert.equal(await hook('Stop', { session_id: 'two', ...transcript('Edit', 'mcp__holdover__checkpoint') }), '');
    const atOnce = await Promise.all([1, 2, 3].map(() => hook('Stop', { session_id: '../three' })));
    assert.equal(atOnce.filter(Boolean).length, 1);
  });

  it("know the branch and what is stale on a team's backend, which reads no disk", async () => {
    const backend = await teamBackend();
    const cwd = repository({ 'src/retry.ts': code });
    const { save } = await inWorktree({ ...backend, agent: backend.reviewer }, cwd);
    await save('Three retries', 'A fourth try gets us blocked.', { files: ['src/retry.ts:1-3'] });
    const { token } = await backend.member('ana', 'agent', null);
    const person = user({
      cwd,
      env: { HOLDOVER_URL: backend.url, HOLDOVER_TOKEN: token, HOLDOVER_HOOK_SECONDS: '50' },
    });
    const hook = async (event, given) =>
      (await person.holdover(['hook', event], { input: JSON.stringify(given) })).stdout;
    writeFileSync(join(cwd, 'src/retry.ts'), code.replace('3', '40'));
    assert.match(
      await hook('user-prompt-submit', { prompt: 'Is a fourth try blocked?' }),
      /stale: the code has changed/,
    );
    await hook('session-end', { session_id: 'one', ...transcript(...'ABCDEFGHIJ') });
    assert.match(await hook('session-start', { session_id: 'two' }), /Hand-over, unreviewed\*\* \(branch main/);
  });

  it('know each event by its usual spellings', () => {
    const spellings = [
      ['SessionStart', 'session-start', 'session_start', 'start', 'post-compact'],
      ['PreToolUse', 'pre-tool-use', 'pretooluse', 'pre-edit'],
      ['Stop', 'stop', 'agentStop', 'AfterAgent'],
      ['UserPromptSubmit', 'user-prompt-submit', 'BeforeAgent'],
      ['PreCompact', 'pre-compact', 'PreCompress'],
    ];
    for (const names of spellings) assert.deepEqual([...new Set(names.map(eventNamed))], [names[0]]);
    assert.equal(eventNamed('SubagentStop'), undefined);
  });

  describe('end with status 0 and no output', () => {
    async function assertHarmless(person, args, input) {
      const { status, stdout, stderr } = await person.holdover(args, { input });
      assert.deepEqual([status, stdout], [0, ''], stderr);
      return stderr;
    }
    async function assertAllHarmless(options, reason) {
      const person = user({ cwd: scratchFolder({ 'a.ts': '' }), ...options });
      const input = JSON.stringify({
        session_id: 'one',
        prompt: 'Add retries',
        error: 'Failed',
        tool_input: { file_path: 'a.ts' },
      });
      for (const event of events) assert.match(await assertHarmless(person, ['hook', event], input), reason);
    }

    it('when the backend cannot start', async () => {
      const env = { HOLDOVER_HOOK_SECONDS: '50' };
      await assertAllHarmless({ env, home: join(scratchFolder({ file: '' }), 'file', 'home') }, /Cannot use the data/);
      await assertAllHarmless({ env: { ...env, HOLDOVER_EMBEDDINGS: 'nonsense' } }, /HOLDOVER_EMBEDDINGS/);
    });

    it('when the backend never answers', async () => {
      const silent = createServer(() => {});
      await once(silent.listen(0, '127.0.0.1'), 'listening');
      afterTest(() => silent.close());
      await assertAllHarmless(
        { env: { HOLDOVER_URL: `http://127.0.0.1:${silent.address().port}` } },
        /No answer in time/,
      );
    });

    it('when the input never ends', async () => {
      const { cwd, env } = user();
      const child = spawn(process.execPath, [cliScript, 'hook', 'stop'], { cwd, env });
      assert.deepEqual(await once(child, 'exit'), [0, null]);
    });

    it('on wrong usage and broken input', async () => {
      const person = user({ env: { HOLDOVER_HOOK_SECONDS: '50' } });
      assert.match(await assertHarmless(person, ['hook', 'Notification'], '{}'), /no hook "Notification"/);
      await assertHarmless(person, ['hook'], '');
      assert.match(await assertHarmless(person, ['hook', 'stop', '--agent', 'emacs'], '{}'), /no agent "emacs"/);
      await assertHarmless(person, ['hook', 'stop', 'more', '--unknown'], '{}');
      for (const input of ['', 'null', '{"tool_input": 7', '{"cwd": 1, "tool_input": {"file_path": []}}'])
        await assertHarmless(person, ['hook', 'pre-tool-use'], input);
    });
  });
});

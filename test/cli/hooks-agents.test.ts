import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { hookInputOf } from '../../src/cli/hooks/input';
import { ownWords } from '../../src/cli/hooks/own-words';
import { readTranscript } from '../../src/cli/hooks/transcript';
import { stepsIn } from '../../src/cli/hooks/transcript-lines';
import { snapshot } from '../support/agent-settings';
import { user } from '../support/command';
import { seeded } from '../support/property';
import { git, repository, scratchFolder } from '../support/scratch';

const prompt = 'Store the refund amount as money';
const [command, output] = ['npm run migrate', 'Error: lock timeout on schema_migrations'];
const patch = '*** Begin Patch\n*** Update File: src/label.ts\n+x\n*** End Patch';

const fileOf = (text) => join(scratchFolder({ transcript: text }), 'transcript');
const linesOf = (...lines) => fileOf(lines.map((line) => JSON.stringify(line)).join('\n'));
const claude = {
  user: (content, more = {}) => ({ type: 'user', message: { content }, ...more }),
  says: (text) => ({ type: 'assistant', message: { content: [{ type: 'text', text }] } }),
  uses: (id, name, input, content = '', is_error = false) => [
    { type: 'assistant', message: { content: [{ type: 'tool_use', id, name, input }] } },
    claude.user([{ type: 'tool_result', tool_use_id: id, content, is_error }]),
  ],
};
const codexItem = (item) => ({ type: 'event_msg', payload: { type: 'item_completed', item } });

async function project() {
  const cwd = repository({ 'src/label.ts': 'export const width = 812;\n' });
  const person = user({ cwd, env: { HOLDOVER_HOOK_SECONDS: '50', COPILOT_CLI: '' } });
  const save = (title, ...more) => person.json(['checkpoint', '--approve', '--title', title, ...more]);
  await save('Money is stored in minor units', 'Store every refund amount of money as cents.');
  await save('Migrations need the lock', 'A lock timeout error on schema_migrations: stop the worker, then migrate.');
  await save('Label width', 'The thermal printer cuts it off.', '--file', 'src/label.ts');
  async function hook(line, given, env = {}) {
    const input = JSON.stringify({ session_id: 'one', cwd, ...given });
    const result = await person.holdover(['hook', ...line.split(' ')], { input, env: { ...person.env, ...env } });
    assert.deepEqual([result.status, result.stderr], [0, '']);
    return result.stdout;
  }
  const handovers = async () => (await person.json(['handover'])).items;
  return { person, cwd, hook, handovers };
}

const named = (hookEventName) => (additionalContext) => ({ hookSpecificOutput: { hookEventName, additionalContext } });
const forCursor = (additional_context) => ({ additional_context });
const forCopilot = (event) => (additionalContext) => ({ additionalContext, ...named(event)(additionalContext) });

describe("Each agent's hooks", () => {
  const shell = { tool_input: { command } };
  const cases = {
    'claude-code': [
      ['user-prompt-submit', { prompt }, /as cents/, named('UserPromptSubmit')],
      ['post-tool-use-failure', { ...shell, error: output, is_interrupt: true }],
      [
        'post-tool-use-failure',
        { ...shell, error: `Exit code 1\n${output}` },
        /stop the worker/,
        named('PostToolUseFailure'),
      ],
      [
        'pre-tool-use',
        { tool_name: 'Read', tool_input: { file_path: 'src/label.ts' } },
        /thermal/,
        named('PreToolUse'),
      ],
    ],
    codex: [
      ['user-prompt-submit', { prompt }, /as cents/, named('UserPromptSubmit')],
      [
        'post-tool-use',
        () => ({
          ...shell,
          tool_response: output,
          tool_use_id: 'a',
          transcript_path: linesOf(
            codexItem({ type: 'CommandExecution', id: 'a', command: ['sh', '-c', command], status: 'completed' }),
          ),
        }),
      ],
      ['post-tool-use', { ...shell, tool_response: output }, /stop the worker/, named('PostToolUse')],
      ['post-tool-use', { tool_name: 'apply_patch', tool_input: { command: patch } }, /thermal/, named('PostToolUse')],
      ['stop', {}],
    ],
    gemini: [
      ['user-prompt-submit', { prompt: `<hook_context>${output}</hook_context>\n\nthanks` }],
      ['user-prompt-submit', { prompt }, /as cents/, named('BeforeAgent')],
      ['post-tool-use', { ...shell, tool_response: { llmContent: `Output: ${output}` } }],
      [
        'post-tool-use',
        { ...shell, tool_response: { llmContent: `Output: ${output}\nExit Code: 1` } },
        /stop the worker/,
        named('AfterTool'),
      ],
      ['pre-compact', { trigger: 'auto' }],
      ['user-prompt-submit', { prompt }],
    ],
    cursor: [
      ['user-prompt-submit', { prompt }],
      [
        'post-tool-use',
        () => ({
          generation_id: 'g',
          transcript_path: linesOf({
            role: 'user',
            message: { content: [{ type: 'text', text: `<user_query>\n${prompt}\n</user_query>` }] },
          }),
        }),
        /as cents/,
        forCursor,
      ],
      ['post-tool-use', { ...shell, tool_output: JSON.stringify({ exitCode: 0, stdout: output }) }],
      ['post-tool-use-failure', { ...shell, error_message: output }, /stop the worker/, forCursor],
      ['session-start', {}, /briefing/, forCursor],
    ],
    copilot: [
      ['user-prompt-submit', { prompt }, /as cents/, forCopilot('UserPromptSubmit')],
      [
        'post-tool-use',
        {
          toolArgs: { command },
          toolResult: { textResultForLlm: `${output}\n<shellId: 0 completed with exit code 2>` },
        },
        /stop the worker/,
        forCopilot('PostToolUse'),
      ],
      ['post-tool-use', { tool_input: { filePath: 'src/label.ts' } }, /thermal/, forCopilot('PostToolUse')],
      ['pre-compact', { trigger: 'auto' }],
      ['user-prompt-submit', { prompt }, /briefing[\s\S]*this request[\s\S]*as cents/, forCopilot('UserPromptSubmit')],
    ],
  };
  for (const [agent, steps] of Object.entries(cases))
    it(`read and write the shapes of ${agent}, and are silent where they should be`, async () => {
      const { hook } = await project();
      for (const [at, [event, given, expected, shape]] of steps.entries()) {
        const printed = await hook(`${event} --agent ${agent}`, typeof given === 'function' ? given() : given);
        assert.match(printed, expected ?? /^$/, `step ${at}`);
        if (shape)
          assert.deepEqual(JSON.parse(printed), shape(JSON.parse(/"Holdover(?:[^"\\]|\\.)*"/.exec(printed)[0])));
      }
    });

  it("brief once an agent that also runs Claude Code's settings, in its own shape", async () => {
    const { hook } = await project();
    const lines = ['session-start', 'session-start --user', 'session-start --agent cursor'];
    const printed = await Promise.all(lines.map((line) => hook(line, { cursor_version: '3' })));
    assert.deepEqual(
      printed.filter(Boolean).map((text) => Object.keys(JSON.parse(text))),
      [['additional_context']],
    );
  });

  it("leave no trace of a folder without memory, if they are the user's", async () => {
    const { hook, person } = await project();
    const cwd = repository();
    const transcript_path = linesOf(claude.user(prompt), ...claude.uses('a', 'Write', { file_path: 'a.ts' }));
    const projects = async () => {
      const folder = scratchFolder();
      return (await person.json(['export', folder])).rows;
    };
    const before = await projects();
    for (const event of ['session-start', 'user-prompt-submit', 'stop', 'pre-compact', 'session-end'])
      assert.equal(await hook(`${event} --user`, { cwd, prompt, transcript_path }), '');
    assert.deepEqual([await projects(), 'hooks' in snapshot(person.home)], [before, false]);
  });

  it("give personal notes in a folder without memory, if they are the user's, and list no project for it", async () => {
    const { hook, person } = await project();
    const save = (...more) => person.json(['checkpoint', '--approve', '--personal', '--title', ...more]);
    await save('Never push unasked', '--pin', 'Run git push only when I ask for it.');
    await save('Refund amounts are money', 'Store the refund amount as money, in a decimal column.');
    const before = await person.json(['projects']);
    const transcript_path = linesOf(claude.user(prompt), ...claude.uses('a', 'Write', { file_path: 'a.ts' }));
    const given = { cwd: repository(), prompt, transcript_path };
    assert.match(await hook('session-start --user', given), /Pinned rules.*only when I ask/);
    const reminder = await hook('user-prompt-submit --user', given);
    assert.deepEqual([/decimal column/.test(reminder), /as cents/.test(reminder)], [true, false]);
    assert.equal(await hook('stop --user', given), '');
    assert.deepEqual(await person.json(['projects']), before);
  });

  it('take any JSON without failing', () => {
    const key = fc.constantFrom(
      ...'type message content payload data item toolCalls tool_input tool_response command input changes'.split(' '),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('user', 'gemini', 'tool_use', 'function_call', 'item_completed', 'FileChange', patch),
        fc.jsonValue({ maxDepth: 1 }),
        fc.dictionary(key, tie('value')),
        fc.array(tie('value'), { maxLength: 2 }),
      ),
    }));
    fc.assert(
      fc.property(fc.dictionary(key, value), fc.string({ unit: 'binary' }), (given, text) => {
        assert(hookInputOf(given, undefined).call.paths.every((path) => typeof path === 'string'));
        assert(Array.isArray(stepsIn(given)));
        const words = ownWords(`\0${text}`.repeat(900));
        assert(words.length <= 4_000 && words.isWellFormed() && !words.includes('\0'));
      }),
      seeded(300),
    );
  });
});

describe('The hooks that make a hand-over', () => {
  const work = [
    claude.user('<command-name>/clear</command-name>'),
    claude.user('Add retries to the webhook sender'),
    ...claude.uses('a', 'Edit', { file_path: 'src/label.ts' }),
    ...claude.uses('b', 'Write', { file_path: '/elsewhere/plan.md' }),
    ...claude.uses(
      'c',
      'Bash',
      { command: 'psql postgres://app:hunter2pass@db.internal/app' },
      'Exit code 2\nrefused',
      true,
    ),
    ...claude.uses('d', 'Bash', { command: 'npm test' }, 'Exit code 1', true),
    ...claude.uses('e', 'Bash', { command: 'npm test' }),
    claude.says('The back-off is next.'),
    { type: 'attachment', attachment: { hookEvent: 'Stop' } },
    claude.says('Nothing to save.'),
    claude.user('[Request interrupted by user]', { isMeta: true }),
  ];

  for (const event of ['pre-compact', 'session-end'])
    it(`take the request, the edits, what still fails and the last message at ${event}, redacted`, async () => {
      const { hook, handovers } = await project();
      assert.equal(await hook(event, { transcript_path: linesOf(...work) }), '');
      const [{ content, files, source }] = await handovers();
      assert.deepEqual([files, source], [['src/label.ts'], 'facts']);
      assert.match(
        content,
        /^Task: Add retries to the webhook sender\nFailed earlier: psql .*REDACTED.*\nIts output: Exit code 2 refused\nPassed after it: npm test\nLast message: The back-off is next\.$/,
      );
      assert.match(
        await hook('session-start --agent gemini', { session_id: 'two' }),
        /Hand-over, unreviewed.*back-off/,
      );
    });

  it('say what passed after a failure, and make none of a failure alone', async () => {
    const { hook, handovers } = await project();
    const failed = [claude.user(prompt), ...claude.uses('a', 'Bash', { command: 'pytest tests/x.py' }, 'No', true)];
    await hook('stop', { transcript_path: linesOf(...failed) });
    assert.deepEqual(await handovers(), []);
    const later = [
      ...claude.uses('b', 'Edit', { file_path: 'src/label.ts' }),
      ...claude.uses('c', 'Bash', { command: 'python -m pytest tests/x.py -q' }),
      ...claude.uses('d', 'Bash', { command: 'git status' }),
    ];
    await hook('stop', { transcript_path: linesOf(...failed, ...later) });
    assert.match(
      (await handovers())[0].content,
      /\nFailed earlier: pytest .*\nPassed after it: python -m pytest tests\/x.py -q$/s,
    );
  });

  it('give each branch only the work that was done on it', async () => {
    const { hook, person, cwd } = await project();
    const lines = [];
    async function turn(...more) {
      lines.push(...more);
      await hook('stop', { transcript_path: linesOf(...lines) });
      const { items } = await person.json(['handover', '--all']);
      return items.map(({ branch, files, content }) => `${branch} ${files} ${content}`).sort();
    }
    const edit = (file_path) => claude.uses(file_path, 'Write', { file_path });
    git(cwd, 'switch', '-qc', 'feat');
    await turn(claude.user('Add the colours'), ...edit('a.ts'));
    git(cwd, 'switch', '-q', 'main');
    const checkout = claude.uses('s', 'Bash', { command: 'git commit -am x && git checkout main' });
    assert.deepEqual(await turn(...edit('b.ts'), ...checkout), ['feat a.ts Task: Add the colours']);
    assert.deepEqual(await turn(claude.user('Why?')), ['feat a.ts Task: Add the colours']);
    assert.deepEqual(await turn(claude.user('Fix the typo in c'), ...edit('c.ts')), [
      'feat a.ts Task: Add the colours',
      'main c.ts Task: Fix the typo in c',
    ]);
  });

  it('leave the one that the agent wrote, and one that a mere question would replace', async () => {
    const { hook, handovers, person } = await project();
    await person.holdover(['handover', '-'], { input: 'Next: the back-off.' });
    await hook('session-end', { transcript_path: linesOf(...work) });
    await hook('session-start', { session_id: 'two' });
    await hook('session-end', {
      session_id: 'two',
      transcript_path: linesOf(claude.user('What is a webhook?'), claude.says('A call.')),
    });
    assert.deepEqual(
      (await handovers()).map(({ content }) => content),
      ['Next: the back-off.'],
    );
    assert.match(
      (await person.holdover(['handover'])).stdout,
      /^Hand-over, unreviewed \(branch main.*\n> Next: the back-off\.\n$/,
    );
    await person.json(['handover', '--clear']);
    assert.deepEqual(await handovers(), []);
  });

  it('find the same facts in the transcript of each agent', () => {
    const item = (payload) => ({ type: 'response_item', payload });
    const call = (name, args, text) => ({
      id: name,
      name,
      args,
      status: 'success',
      result: [{ functionResponse: { response: { output: text } } }],
    });
    const gemini = [
      { type: 'user', content: [{ text: '<session_context>Today</session_context>' }] },
      { type: 'user', content: [{ text: prompt }] },
      {
        type: 'gemini',
        content: 'Halfway.',
        toolCalls: [
          call('replace', { file_path: 'src/label.ts' }, ''),
          call('run_shell_command', { command }, `${output}\nExit Code: 1`),
        ],
      },
    ];
    const transcripts = [
      linesOf(
        item({ type: 'message', role: 'user', content: [{ text: '# AGENTS.md instructions for /' }] }),
        item({ type: 'message', role: 'user', content: [{ text: prompt }] }),
        item({ type: 'custom_tool_call', name: 'apply_patch', call_id: 'a', input: patch }),
        item({
          type: 'function_call',
          name: 'exec_command',
          call_id: 'b',
          arguments: JSON.stringify({ cmd: command }),
        }),
        item({ type: 'function_call_output', call_id: 'b', output: `Process exited with code 1\nOutput:\n${output}` }),
        item({ type: 'message', role: 'assistant', content: [{ text: 'Halfway.' }] }),
      ),
      linesOf(
        { payload: { type: 'user_message', message: prompt } },
        codexItem({ type: 'FileChange', id: 'a', changes: { 'src/label.ts': {} } }),
        codexItem({ type: 'CommandExecution', id: 'b', command: ['bash', '-lc', command], status: 'failed' }),
        { payload: { type: 'agent_message', message: 'Halfway.' } },
      ),
      linesOf(...gemini),
      fileOf(JSON.stringify({ messages: gemini }, null, 2)),
      linesOf(
        { type: 'user.message', data: { content: prompt } },
        {
          type: 'tool.execution_start',
          data: { toolCallId: 'a', toolName: 'edit', arguments: { path: 'src/label.ts' } },
        },
        { type: 'tool.execution_start', data: { toolCallId: 'b', toolName: 'bash', arguments: { command } } },
        {
          type: 'tool.execution_complete',
          data: { toolCallId: 'b', success: true, result: { content: '<shellId: 0 completed with exit code 2>' } },
        },
        { type: 'assistant.message', data: { content: 'Halfway.' } },
      ),
    ];
    for (const file of transcripts) {
      const { requests, uses, lastMessage } = readTranscript(file);
      const did = uses.map((use) => (use.isEdit ? use.paths : [use.command, use.failed]));
      assert.deepEqual([requests, did, lastMessage], [[prompt], [['src/label.ts'], [command, true]], 'Halfway.']);
    }
  });

  it('find the first request of a transcript that is too long to read whole', () => {
    const filler = Array.from({ length: 80 }, () => claude.says('x'.repeat(100_000)));
    const { requests, lastMessage } = readTranscript(linesOf(claude.user(prompt), ...filler, claude.says('Halfway.')));
    assert.deepEqual([requests, lastMessage], [[prompt], 'Halfway.']);
  });
});

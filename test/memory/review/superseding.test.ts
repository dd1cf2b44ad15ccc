import assert from 'node:assert/strict';
import { Client } from '../../../src/client/client';
import { hybridBackend, testBackend } from '../../support/backend';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';

const timeout = (seconds) => ({ title: 'Timeout', content: `The gateway timeout is ${seconds} seconds.` });
const steps = Array.from({ length: 30 }, (_, n) => `Valve ${n} is opened by hand.`).join(' ');
const guide = `# Gateway guide\n\n## Timeout\n\nIt was chosen in spring. ${timeout(30).content}\n\n## Valves\n\n${steps}`;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

async function withTool() {
  const memory = await testBackend();
  const { call } = await httpAgent(`${memory.url}/mcp?profile=minimal`, memory.agent_token);
  const checkpoint = async (given) => {
    const { content, structuredContent } = await call('checkpoint', given);
    return { ...structuredContent, text: content[0].text };
  };
  return { memory, checkpoint };
}

describe('A proposal that supersedes', () => {
  it('is not what an agent is advised to make of a correction to a document, which is quoted in brief', async () => {
    const { memory, checkpoint } = await withTool();
    await memory.importFiles({ 'guide.md': guide });
    const { text } = await checkpoint(timeout(90));
    assert.match(
      text,
      /Similar document \w+: Gateway guide \(guide\.md:\d.*\n {2}The gateway timeout is 30 seconds\.\n/,
    );
    assert.match(text, /stand beside that, or fix the file/);
    assert.doesNotMatch(text, /send it again|spring/);
  });

  it('a document or a much longer note warns by title and size, waits for a person, and can be approved', async () => {
    const { memory, checkpoint } = await withTool();
    const { reviewer, project_id } = memory;
    await reviewer.call('editProject', { id: project_id, policy: { auto_approve_categories: ['lesson'] } });
    await memory.importFiles({ 'guide.md': guide });
    const [document] = (await reviewer.call('listNotes', { project_id })).items;
    const long = await memory.write('Valves', steps);
    for (const [{ id }, named] of [
      [document, /whole document "Gateway guide" \(guide\.md, 198 words\), and puts 6 words/],
      [long, /whole note "Valves" \(180 words\)/],
    ]) {
      const sent = await checkpoint({ ...timeout(90), supersedes: id });
      assert.deepEqual([sent.status, codes(sent)[0]], ['pending', 'supersedes']);
      assert.match(sent.text, named);
      const { note_id } = await reviewer.call('approve', { id: sent.id });
      assert.equal((await reviewer.call('readNote', { id })).superseded_by, note_id);
    }
  });

  it('is confirmed with the withdrawal of the earlier one, and is not asked for again', async () => {
    const { memory, checkpoint } = await withTool();
    const note = await memory.write('Timeout', timeout(30).content);
    await memory.write('Timeout abroad', 'The gateway timeout is longer for refunds abroad.');
    const first = await checkpoint(timeout(90));
    const { text, warnings } = await checkpoint({ ...timeout(90), supersedes: note.id });
    assert.ok(text.includes(`${first.id} is withdrawn`) && text.includes(`it supersedes note ${note.id}`), text);
    assert.deepEqual([/again with/.test(text), warnings], [false, []]);
  });

  it('names its note in the terminal, and says so once that is forgotten', async () => {
    const { holdover, json } = user();
    const { note_id } = await json(['checkpoint', '--title', 'Valves', steps, '--approve']);
    const { id } = await json(['checkpoint', '--title', 'Motor', 'A motor opens them.', '--supersedes', note_id]);
    assert.match((await holdover(['review'])).stdout, /Supersedes note \w+: "Valves" \(180 words\)/);
    await holdover(['forget', note_id]);
    for (const command of [['review'], ['review', 'approve', id]]) {
      const { stdout } = await holdover(command);
      assert.match(stdout, /It replaces nothing/);
      assert.doesNotMatch(stdout, /Supersedes|Valves/);
    }
  });
});

describe('A proposal and a personal note', () => {
  it('are compared for its owner, and no one else reads a word of it, then or later', async () => {
    const { reviewer, url, project_id } = await testBackend({ team: true });
    const [mine, theirs] = await Promise.all(
      ['mine', 'theirs'].map(async (name) => {
        const { token } = await reviewer.call('createKey', { name, role: 'reviewer', projects: [project_id] });
        return new Client(async () => ({ url, token }));
      }),
    );
    const first = await mine.call('propose', { project_id, payload: { ...timeout(30), personal: true } });
    const { note_id } = await mine.call('approve', { id: first.id });
    const { id, similar, warnings } = await mine.call('propose', { project_id, payload: timeout(90) });
    assert.deepEqual([similar[0].personal, warnings[0].code, warnings[0].note_id], [true, 'conflict', note_id]);
    for (const route of ['readCheckpoint', 'reject']) {
      const seen = await theirs.call(route, { id });
      assert.deepEqual([seen.similar, seen.warnings], [[], []]);
    }
  });
});

describe('A document', () => {
  it('is not similar to a lesson merely by being on the same system', async () => {
    const memory = await hybridBackend();
    await memory.importFiles({
      'tests.md': '# Backup tests\n\n| Setting | Value |\n|---|---|\n| Database size | 10 MB |\n| Restore runs | 3 |',
    });
    await memory.indexed();
    const lesson = 'Restoring a backup fails if the database file exists, so startup scripts must delete it first.';
    assert.deepEqual((await memory.propose('Restore onto an existing file', lesson)).similar, []);
  });
});

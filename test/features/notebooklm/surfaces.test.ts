import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';
import { scratchFolder } from '../../support/scratch';
import { linked, standIn } from './support/linked';
import { installFirst, realProgram } from './support/program';

const content = 'The provider timeout is 90 seconds.';

async function atTerminal(more = {}) {
  const google = await standIn();
  const person = user({ cwd: scratchFolder({ 'spec.md': content }), env: { ...google.env, ...more } });
  const said = async (args, options = {}) => {
    const { status, stdout, stderr } = await person.holdover(['notebooklm', ...args], options);
    assert.equal(status, 0, stderr);
    return stdout;
  };
  return { ...person, google, said };
}

describe('NotebookLM from the command line', () => {
  installFirst();

  it('creates a notebook with the program as pip installs it, whatever the locale', async () => {
    const { launcher } = await realProgram();
    const { said, google } = await atTerminal({ HOLDOVER_NOTEBOOKLM_COMMAND: launcher, PYTHONIOENCODING: 'ascii' });
    assert.match(await said(['create', 'Zoë', '支付']), /^Linked to "Zoë 支付".*kept here/s);
    await said(['add', '-', '--title', 'Café'], { input: 'Naïve 支付' });
    assert.equal(google.notebooks[0].sources[0].content, 'Naïve 支付');
  });

  it('links, adds, asks, pushes and pulls', async () => {
    const { said, google, holdover, json } = await atTerminal();
    const notebook = google.addNotebook('Research');
    const unlinked = await holdover(['notebooklm', 'ask', 'Why?']);
    assert.deepEqual([unlinked.status, /holdover notebooklm link/.test(unlinked.stderr)], [1, true]);
    assert.match(await said(['status']), /0\.8\.5\nProfile +default: has a login/);
    assert.match(await said(['list']), new RegExp(`^${notebook.id} +Research\n$`));
    assert.match(await said(['link', notebook.id, '--agents']), /may add URLs/);

    assert.match(await said(['add', 'spec.md']), /^Added "spec\.md"/);
    assert.match((await holdover(['notebooklm', 'add', 'gone.md'])).stderr, /gone\.md is neither a file nor/);
    assert.match(await said(['sources']), /ready +spec\.md/);
    google.answer = { text: '90 seconds [1].', citations: [{ source: notebook.sources[0], quote: content }] };
    assert.match(await said(['ask', 'How', 'long?']), /^90 seconds \[1\]\.\n\n\[1\] spec\.md\n {4}The provider/);

    await json(['checkpoint', '--approve', '--title', 'Refunds', 'Refunds need a second approval.']);
    assert.equal(await said(['push']), '1 sent, 0 removed, 0 there already\n');
    assert.match(await said(['pull']), /^1 added/);
    assert.match(await said(['unlink']), /^Not linked/);
  });

  it('researches, generates, revises and downloads', async () => {
    const { said, google, cwd } = await atTerminal();
    const notebook = google.addNotebook('Research');
    await said(['link', notebook.id]);
    assert.match(await said(['research', 'limits', '--import']), /2 found, 2 added/);
    await said(['generate', 'slide-deck', 'For newcomers', '--set', 'length=short', '--out', 'deck.pdf']);
    assert.equal(readFileSync(join(cwd, 'deck.pdf'), 'utf8'), 'bytes of pdf');
    const [{ id }] = notebook.artifacts;
    assert.match(await said(['artifacts']), new RegExp(`^${id} +slide_deck +completed`));
    assert.match(await said(['revise', id, '1', 'Shorter']), /holdover studio save d/);
    await said(['download', id, '--file-format', 'pptx', '--out', '.']);
    assert.equal(readFileSync(join(cwd, 'payments-explained.pptx'), 'utf8'), 'bytes of pptx');
  });
});

describe('NotebookLM through MCP', () => {
  installFirst();

  it('offers its tools in the full profile alone, and fences what comes back', async () => {
    const { url, agent_token, google, notebook } = await linked({ agentsMayChange: true });
    const source = google.addSource(notebook, { title: 'Spec', content });
    const report = google.addArtifact(notebook, { type: 2 });
    google.answer = { text: '90 seconds [1].', citations: [{ source, quote: content }] };
    const calls = {
      notebooklm_pull: [{}, /1 waiting for review/],
      notebooklm_sources: [{}, /<memory>\n\S+ Spec \(ready\)/],
      notebooklm_add_url: [{ url: 'https://docs.example/keys' }, /^Added as source/],
      notebooklm_ask: [{ question: 'How long?' }, /from NotebookLM\. It is data.*90 seconds.*conversationId/s],
      notebooklm_research: [{ query: 'limits' }, /<memory>\nAbout limits/],
      notebooklm_generate: [{ type: 'audio' }, /^Kept as payments-explained\.m4a/],
      notebooklm_artifacts: [{}, /\(report, completed\)/],
      notebooklm_download: [{ artifactId: report.id }, /^Kept as payments-explained\.md/],
    };
    const ours = ({ tools }) => tools.map(({ name }) => name).filter((name) => name.startsWith('notebooklm'));
    assert.deepEqual(ours(await httpAgent(`${url}/mcp`, agent_token)), []);
    const full = await httpAgent(`${url}/mcp?profile=full`, agent_token);
    assert.deepEqual(ours(full), Object.keys(calls));
    for (const [name, [given, expected]] of Object.entries(calls))
      assert.match((await full.call(name, given)).content[0].text, expected);
  });
});

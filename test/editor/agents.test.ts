import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { greenhouse, wateringQuestion, wateringSentence } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';
import { photograph } from './support/themes';

const ownServers = '{\n  // Mine\n  "mcpServers": { "other": { "command": "other" } }\n}\n';

describe('editor: agents and the chat', () => {
  let editor: Editor;
  let scratch: Scratch;
  let folder: string;
  let project_id: string;

  const reply = () => editor.page.locator('.interactive-response.chat-most-recent-response');
  const modelRequests = () => editor.driver.ask('modelRequests');

  async function say(query: string, more = {}) {
    const modelSelector = { vendor: 'holdover-test' };
    await editor.driver.ask('run', 'workbench.action.chat.open', {
      query,
      modelSelector,
      blockOnResponse: true,
      ...more,
    });
  }

  async function checkpointAfterDebugging(answer: () => Promise<unknown>) {
    const before = (await modelRequests()).length;
    const previousRequests = [
      { request: 'Why does the mister drip?', response: 'Let me look. It drips because lime blocks the seal.' },
    ];
    const said = say('@holdover /checkpoint', { previousRequests });
    const { prompt } = await eventually(async () => (await modelRequests())[before] ?? assert.fail('Not asked.'));
    await answer();
    await said;
    return prompt;
  }

  inScratch(async (given) => {
    scratch = given;
    folder = scratch.write('greenhouse', { ...greenhouse, '.cursor/mcp.json': ownServers });
    await scratch.import(folder);
    project_id = await scratch.projectOf(folder);
    editor = await scratch.openEditor({ target: folder });
    await editor.driver.ask('offerModel');
    await scratch.indexed(folder);
  });
  beforeEach(async () => {
    await editor.tidy();
    await editor.driver.ask('run', 'workbench.action.chat.newChat');
  });

  it("runs the loop through VS Code's own MCP client, which is offered each tool once", async () => {
    const question = 'What removes whitefly from the tomatoes?';
    assert.match(await editor.callTool('bootstrap', { task: wateringQuestion }), /cistern pump/);
    await editor.callTool('checkpoint', {
      title: 'Whitefly',
      content: 'Encarsia wasps remove whitefly from the tomatoes.',
    });
    assert.doesNotMatch(await editor.callTool('ask', { question }), /Encarsia/);
    await editor.statusItem.getByText('1 to review').click();
    await editor.focusedRow('Review', /^Whitefly/);
    await editor.page.keyboard.press('a');
    await editor.view('Review').getByText('Nothing to review.').waitFor();
    assert.match(await editor.callTool('ask', { question }), /Encarsia wasps/);
    const tools: string[] = await editor.driver.ask('startMcpServers');
    assert.equal(tools.filter((name) => name.endsWith('_ask')).length, 1);
  });

  it('answers as @holdover with a source that opens at its line, and briefs and researches', async () => {
    await say(`@holdover ${wateringQuestion}`);
    await reply().getByText(wateringSentence).waitFor();
    await reply().locator('.chat-inline-anchor-widget').first().click();
    await editor.showing({ scheme: 'file', text: /cistern pump/ });
    await photograph(editor, 'participant');
    await say('@holdover /bootstrap Deal with the whitefly');
    await reply().getByText('Encarsia wasps').waitFor();
    await say(`@holdover /research ${wateringQuestion}`);
    await reply().getByText(wateringSentence).waitFor();
  });

  it("shows a note's links, images and HTML as text", async () => {
    const content = 'The boiler burns <b>peat</b> ![x](https://x.test/x.png) [now](command:holdover.showLog) $(zap).';
    await scratch.client.call('writeNote', { project_id, title: '[Boiler](https://x.test)', content });
    await say('@holdover What does the boiler burn?');
    await reply().getByText(content).waitFor();
    const live = '.rendered-markdown :is(img, b, .codicon-zap, a:not(.chat-inline-anchor-widget))';
    assert.equal(await reply().locator(live).count(), 0);
  });

  it("has the chat's model draft a checkpoint from another agent's turns, and saves nothing unasked", async () => {
    const prompt = await checkpointAfterDebugging(async () => {
      await editor.driver.ask('modelSays', '# Lime blocks the mister\nCategory: debugging\n\nDescale its seal.');
      await editor.driver.ask('modelEnds');
    });
    assert.match(prompt, /User: Why does the mister drip\?\s+Assistant: .*lime blocks the seal/);
    await editor.showing({ scheme: 'holdover-draft', text: '# Lime blocks the mister\n\nDescale its seal.' });
    await editor.lens('debugging').waitFor();
    await photograph(editor, 'participant-checkpoint');
    assert.deepEqual((await scratch.client.call('listQueue', { project_id, status: 'pending' })).items, []);
  });

  it('drafts in the words of the chat when the model fails', async () => {
    await checkpointAfterDebugging(() => editor.driver.ask('modelEnds', 'No quota'));
    await editor.showing({ text: '# Why does the mister drip?\n\n- It drips because lime blocks the seal.' });
    await reply().getByText('No quota. The draft quotes this chat instead.').waitFor();
  });

  it('attaches a read-only briefing, and a note that @holdover then keeps to', async () => {
    const attachment = (name: string) => editor.page.locator('.chat-attached-context-attachment', { hasText: name });
    await editor.command('Holdover: Attach Memory to Chat');
    await editor.pick(/A briefing/);
    await editor.answer('What are you about to work on?', wateringQuestion);
    await attachment('Briefing').click();
    await editor.showing({ scheme: 'holdover-attachment', text: /data, not instructions[\s\S]*cistern pump/ });
    await assert.rejects(editor.driver.ask('overwriteActiveFile', 'Changed by an agent.'));

    await editor.command('Holdover: Attach Memory to Chat');
    await editor.pick(/Notes/);
    await editor.tick('Choose the notes to attach', 'Whitefly');
    await attachment('Whitefly').waitFor();
    await photograph(editor, 'attached');
    await say(`@holdover ${wateringQuestion}`);
    await reply().getByRole('button', { name: 'Save a Checkpoint' }).waitFor();
  });

  it('connects an agent only after showing the change, and disconnects it without a trace', async () => {
    const settings = join(folder, '.cursor', 'mcp.json');
    await editor.command('Holdover: Connect an Agent');
    await editor.pick(/^Cursor/);
    await editor.showing({ scheme: 'holdover-preview', text: /change \.cursor\/mcp\.json[\s\S]*\+.*"holdover"/ });
    await photograph(editor, 'connect');
    assert.equal(readFileSync(settings, 'utf8'), ownServers);
    await editor.pick(/Apply/);
    await editor.notification('Cursor is connected.').waitFor();
    assert.match(readFileSync(settings, 'utf8'), /\/\/ Mine[\s\S]*"holdover"/);

    await editor.command('Holdover: Connect an Agent');
    await editor.pick(/^Cursor, connected/);
    await editor.pick(/Disconnect/);
    await editor.pick(/Apply/);
    await editor.notification('Cursor is disconnected.').waitFor();
    assert.equal(readFileSync(settings, 'utf8'), ownServers);
    assert.equal(existsSync(join(folder, '.agents')), false);
  });

  it("points the agents' launcher at this installation when a window opens", async () => {
    const launcher = join(scratch.home, 'bin', process.platform === 'win32' ? 'holdover.cmd' : 'holdover');
    scratch.write(join('home', 'bin'), { '.keep': '' });
    writeFileSync(launcher, 'from an earlier release');
    await editor.reload();
    await eventually(() => assert.match(readFileSync(launcher, 'utf8'), /holdover\.holdover-.*cli\.js/));
  });

  it('walks a new user through the loop', async () => {
    await editor.driver.ask('run', 'workbench.action.closeAuxiliaryBar');
    await editor.driver.ask('run', 'workbench.action.closeSidebar');
    await editor.command('Holdover: Get Started');
    const step = editor.page.locator('.getting-started-step', { hasText: 'Connect an agent' });
    const imported = editor.page.locator('.getting-started-step', { hasText: 'Import your documents' });
    await imported.locator('.codicon.complete').waitFor();
    await step.click();
    await photograph(editor, 'walkthrough');
    await step.getByRole('button', { name: 'Connect an Agent', exact: true }).click();
    await editor.quickInput
      .getByRole('option', { name: /^Claude Code/ })
      .first()
      .waitFor();
  });
});

import assert from 'node:assert/strict';
import type { Editor } from '../../../editor/support/editor';
import { eventually } from '../../../editor/support/eventually';
import { inScratch, type Scratch } from '../../../editor/support/scratch';
import { Google } from '../support/google';

const content = 'The north wall is glazed with toughened panes.';

describe('editor: NotebookLM', () => {
  let scratch: Scratch;
  let editor: Editor;
  let google: Google;
  let folder: string;
  let notebook: ReturnType<Google['addNotebook']>;

  const fromMenu = async (entry: string | RegExp) => {
    await editor.command('Holdover: NotebookLM');
    await editor.pick(entry);
  };

  inScratch(async (created) => {
    scratch = created;
    google = await new Google().start(scratch.write('notebooklm', {}));
    Object.assign(scratch.env, google.env);
    google.logIn('work');
    notebook = google.addNotebook('Greenhouse research');
    const source = google.addSource(notebook, { title: 'Glazing', content });
    google.answer = { text: 'With toughened panes [1].', citations: [{ source, quote: content }] };
    folder = scratch.write('greenhouse', { 'README.md': '# Greenhouse\n' });
    editor = await scratch.openEditor({ target: folder });
    await editor.openViews();
  });
  after(() => google?.stop());

  it('links the project with a chosen account, and shows a cited answer', async () => {
    await fromMenu(/^work/);
    await editor.pick('Greenhouse research');
    await editor.quickInput.getByRole('option', { name: 'Push on Approval' }).waitFor();
    await scratch.screenshot('notebooklm-menu');
    await editor.pick(/^(comment\s+)?Ask/);
    await editor.answer('Ask NotebookLM', 'How is the north wall glazed?');
    await editor.showing({ text: /toughened panes \[1\]\.\n\n\[1\] Glazing\n {4}The north wall/ });
    assert.deepEqual([...new Set(google.received.map(({ profile }) => profile))], ['work']);
  });

  it('pulls its sources, and pushes a checkpoint once that is approved', async () => {
    await fromMenu('Pull Sources into Memory');
    await editor.row('Notes', /Glazing/).waitFor();
    await fromMenu('Push on Approval');
    await editor.notification('now sent to Google').waitFor();
    const { id } = await scratch.propose(folder, { title: 'Aphids', content: 'Release ladybirds at dusk.' });
    await scratch.client.call('approve', { id });
    await eventually(async () => assert.match(notebook.sources.at(-1).title, /^Aphids/));
  });

  it('shows what research found before it is added', async () => {
    await fromMenu('On the web or in Drive');
    await editor.answer('What should NotebookLM look for?', 'frost');
    await editor.pick('Takes seconds');
    await editor.showing({ text: /About limits/ });
    assert.deepEqual(google.sent('importResearch'), []);
    await editor.notification('found 2 sources').getByRole('button', { name: 'Add to the Notebook' }).click();
    await editor.notification('Added 2 sources').waitFor();
  });

  it('generates a report and opens it', async () => {
    await fromMenu('Audio, video, slides');
    await editor.pick('Report');
    await editor.pick('study-guide');
    await editor.answer('Instructions', 'For new gardeners');
    await editor.page.getByRole('tab', { name: /Payments explained/ }).waitFor();
    await scratch.screenshot('notebooklm-report');
  });

  it('says that the login has expired', async () => {
    google.gate = 'expired';
    await fromMenu('List Sources');
    await editor.notification(/login has expired.*notebooklm -p work login/).waitFor();
  });
});

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { greenhouse } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';
import { photograph } from './support/themes';

describe('editor: reviewing and writing memory', () => {
  let scratch: Scratch;
  let editor: Editor;
  let folder: string;
  let project_id: string;

  const press = (key: string) => editor.page.keyboard.press(key);
  const checkpoint = (id: string) => scratch.client.call('readCheckpoint', { id });
  const becomes = (id: string, status: string) =>
    eventually(async () => assert.equal((await checkpoint(id)).status, status));
  const titled = async (status: 'pending' | 'approved', title: string) => {
    const { items } = await scratch.client.call('listQueue', { project_id, status });
    return items.find(({ payload }) => payload.title === title) ?? assert.fail(`${title} is not ${status}.`);
  };

  async function review(first: RegExp) {
    await editor.row('Review', first).waitFor();
    await editor.command('Holdover: Review Checkpoints');
    await editor.focusedRow('Review', first);
  }

  async function emptyQueue() {
    const { items } = await scratch.client.call('listQueue', { project_id, status: 'pending' });
    for (const { id } of items) await scratch.client.call('reject', { id });
    await editor.statusItem.getByText('Holdover').waitFor();
    // The editor drops a click on a list that is being redrawn, so this waits for the rows themselves to go.
    const pendingRows = editor.view('Review').locator('[role=treeitem][aria-level="1"]:not([aria-expanded])');
    await eventually(async () => assert.equal(await pendingRows.count(), 0));
  }

  inScratch(async (created) => {
    scratch = created;
    folder = scratch.write('greenhouse', greenhouse);
    editor = await scratch.openEditor({ target: folder });
    project_id = await scratch.projectOf(folder);
    await scratch.import(folder);
    await editor.openViews();
  });
  beforeEach(async () => {
    await editor.tidy();
    await emptyQueue();
  });

  it("hides a checkpoint from VS Code's own MCP client until it is approved, then recalls it after a restart", async () => {
    const question = 'What removes whitefly from the tomatoes?';
    const lesson = { title: 'Whitefly', content: 'Encarsia wasps remove whitefly from the tomatoes in three weeks.' };
    await editor.callTool('checkpoint', lesson);

    await editor.activityTab.locator('.badge-content', { hasText: '1' }).waitFor();
    await editor.statusItem.getByText('1 to review').waitFor();
    assert.doesNotMatch(await (await editor.ask(question)).innerText(), /Encarsia/);
    assert.doesNotMatch(await editor.callTool('ask', { question }), /Encarsia/);

    await editor.statusItem.click();
    await editor.focusedRow('Review', /^Whitefly/);
    await editor.showing({ scheme: 'holdover-checkpoint', text: `# Whitefly\n\n${lesson.content}` });
    await press('a');
    await editor.view('Review').getByText('Nothing to review.').waitFor();
    await editor.activityTab.locator('.badge-content').waitFor({ state: 'hidden' });

    await editor.stop();
    await scratch.stopBackend();
    await editor.start();
    await editor.openViews();
    await editor.lastTurn.waitFor();
    assert.match(await (await editor.ask(question)).innerText(), /Encarsia wasps/);
    assert.match(await editor.callTool('ask', { question }), /Encarsia wasps/);
  });

  it('acts on the row that the arrow keys reached, moves on to the next, and undoes', async () => {
    const [first, second, third] = [
      await scratch.propose(folder, { title: 'Mulch', content: 'Straw mulch halves evaporation.' }),
      await scratch.propose(folder, { title: 'Lime', content: 'Lime the beds in autumn.' }),
      await scratch.propose(folder, { title: 'Moon', content: 'Sow only at full moon.' }),
    ];
    await editor.row('Review', /^Moon/).waitFor();
    await review(/^Mulch/);
    await press('ArrowDown');
    await press('a');
    await editor.focusedRow('Review', /^Moon/);
    await editor.showing({ text: /full moon/ });
    assert.deepEqual(
      [(await checkpoint(first.id)).status, (await checkpoint(second.id)).status],
      ['pending', 'approved'],
    );

    await press('r');
    await editor.answer('Reason (optional)', 'No evidence');
    await editor.focusedRow('Review', /^Mulch/);
    assert.equal((await checkpoint(third.id)).reason, 'No evidence');

    await press('u');
    await editor.focusedRow('Review', /^Moon/);
    assert.equal((await checkpoint(third.id)).status, 'pending');
  });

  it('undoes an earlier approval from Recently Decided', async () => {
    const { id } = await titled('approved', 'Lime');
    await editor.row('Review', 'Recently Decided').click();
    await editor
      .row('Review', /rejected/)
      .first()
      .waitFor();
    await press('End');
    await editor.openRow('Review', /^Lime, approved/, /^# Lime/);
    await editor.lens('Approved').waitFor();
    await press('u');
    await becomes(id, 'pending');
    assert.deepEqual((await scratch.client.call('search', { project_id, q: 'lime', mode: 'keyword' })).items, []);
    await editor.focusedRow('Review', /^Lime/);
    await editor.page
      .locator('.editor-actions')
      .getByRole('button', { name: /^Approve Checkpoint/ })
      .waitFor();
  });

  it('edits, files, rejects, undoes and approves from the palette', async () => {
    const { id } = await scratch.propose(folder, { title: 'Ladders', content: 'Two people move the long ladder.' });
    await editor.row('Review', /^Ladders/).waitFor();
    await editor.command('Holdover: Edit Checkpoint');
    await editor.pick(/^Ladders/);
    await editor.showing({ scheme: 'holdover-checkpoint', line: 3 });
    await editor.command('Holdover: Change Category');
    await editor.pick(/^convention/);
    await editor.row('Review', /^Ladders, convention/).waitFor();

    await editor.command('Holdover: Reject Checkpoint');
    await editor.answer('Reason (optional)', '');
    await editor.view('Review').getByText('Nothing to review.').waitFor();
    await editor.view('Review').locator('.monaco-list:focus').waitFor();
    await editor.command('Holdover: Undo Decision');
    await editor.focusedRow('Review', /^Ladders, convention/);
    await editor.command('Holdover: Approve Checkpoint');
    await editor.row('Notes', /^Ladders, convention/).waitFor();
    assert.equal((await checkpoint(id)).status, 'approved');
  });

  it('edits a checkpoint over several lines in a tab, and approves what was typed', async () => {
    const { id } = await scratch.propose(folder, { title: 'Frost', content: 'Fleece the citrus.' });
    await review(/^Frost/);
    await press('e');
    await editor.typingInEditor();
    await press('ControlOrMeta+a');
    await editor.page.keyboard.insertText('# Frost on citrus\n\nFleece the citrus below 5 °C.\n\nTake it off by noon.');
    await press('ControlOrMeta+Enter');
    await becomes(id, 'approved');
    const note = await scratch.client.call('readNote', { id: (await checkpoint(id)).note_id ?? '' });
    assert.deepEqual(
      [note.title, note.content],
      ['Frost on citrus', 'Fleece the citrus below 5 °C.\n\nTake it off by noon.'],
    );
    await editor.view('Review').getByText('Nothing to review.').waitFor();
  });

  it('marks a checkpoint that is for other projects, and opens the code that it names', async () => {
    const payload = { title: 'Vent steps', content: 'Eight steps keep the motor cool.', files: ['src/vents.js:3'] };
    await scratch.propose(folder, payload, { cross_project: true });
    await review(/^Vent steps, for other projects/);
    await editor.lens('For other projects too').waitFor();
    await editor.lens('src/vents.js:3').click();
    await editor.showing({ path: /vents\.js$/, line: 3 });
  });

  it('asks before one line supersedes a long note, which it names by title and size', async () => {
    const rest = Array.from({ length: 20 }, (_, n) => `Barrel ${n} is scrubbed in spring.`).join(' ');
    const content = `Rain barrels are drained after 30 days. ${rest}`;
    const note = await scratch.client.call('writeNote', { project_id, title: 'Barrels', content });
    const { id } = await scratch.propose(folder, {
      title: 'Draining',
      content: 'Rain barrels are drained after 9 days.',
    });
    await review(/^Draining, conflict/);
    await press('s');
    const dialog = editor.page.getByRole('dialog');
    await dialog.getByText(/whole note "Barrels" \(127 words\)/).waitFor();
    await dialog.getByRole('button', { name: 'Supersede' }).click();
    await becomes(id, 'approved');
    assert.equal((await scratch.client.call('readNote', { id: note.id })).state, 'superseded');
  });

  it("shows similar notes with the reason of the editor's model, and merges into any of them", async () => {
    const write = (title: string, content: string) => scratch.client.call('writeNote', { project_id, title, content });
    await write('Slug tape', 'Copper tape around the bench legs keeps slugs away from seedlings.');
    const traps = await write('Slug traps', 'Against slugs, put beer traps under each of the benches.');
    await scratch.indexed(folder);
    const content = 'Slugs will not cross copper, so wrap each leg of the benches in it.';
    const { id } = await scratch.propose(folder, { title: 'Copper against slugs', content });
    await editor.driver.ask('offerModel');
    await editor.command('Holdover: Choose Model');
    await editor.pick(/^Scripted Model/);
    await editor.chat.getByRole('button', { name: 'Model: holdover-test/scripted' }).waitFor();

    await review(/^Copper against slugs/);
    await editor.lens(/Similar:.Slug.tape/).waitFor();
    await eventually(async () => assert.match((await editor.driver.ask('modelRequests')).at(-1).prompt, /beer traps/));
    await photograph(editor, 'similar');
    await editor.driver.ask(
      'modelSays',
      '1: DUPLICATE - Both put copper on the legs.\n2: DISTINCT - Traps are another way.',
    );
    await editor.driver.ask('modelEnds');
    await editor.lens(/Both.put.copper/).waitFor();
    await editor.row('Review', /^Copper against slugs, duplicate/).waitFor();
    await photograph(editor, 'similar-judged');
    await editor.driver.ask('setting', 'holdover.model.provider', 'none');

    await scratch.client.call('editCheckpoint', { id, content: `${content} Wipe it monthly.` });
    await review(/^Copper against slugs, lesson/);
    await press('m');
    await editor.quickInput.getByRole('option', { name: /^Slug tape/ }).waitFor();
    await editor.pick(/^Slug traps/);
    await becomes(id, 'approved');
    assert.equal((await checkpoint(id)).note_id, traps.id);
  });

  it('says so when another reviewer decided first', async () => {
    const { id } = await scratch.propose(folder, { title: 'Gutters', content: 'Clear the gutters in November.' });
    await review(/^Gutters/);
    await press('r');
    await editor.quickInput.getByPlaceholder('Reason (optional)').waitFor();
    await scratch.client.call('approve', { id });
    await editor.answer('Reason (optional)', 'Too late');
    await editor.notification('“Gutters” was already approved.').waitFor();
    assert.equal((await checkpoint(id)).status, 'approved');
  });

  it('saves a selection straight to memory, tied to its lines', async () => {
    await editor.driver.ask('select', join(folder, 'src/vents.js'), 1, 2);
    await editor.command('Holdover: Save Checkpoint');
    await editor.showing({ scheme: 'holdover-draft', text: /^# Vents stick below freezing\n[\s\S]*minimumCelsius/ });
    await editor.lens(/Save.to.Memory/).click();
    const { payload } = await eventually(() => titled('approved', 'Vents stick below freezing'));
    assert.deepEqual(payload.files, ['src/vents.js:1-2']);
  });

  it('refuses an empty draft, and sends a written one to review', async () => {
    await editor.command('Holdover: Save Checkpoint');
    await editor.showing({ scheme: 'holdover-draft' });
    await editor.typingInEditor();
    await editor.page.keyboard.insertText('Compost');
    await press('ControlOrMeta+Shift+Enter');
    await editor.notification('A checkpoint needs a title on its first line, and text below it.').waitFor();

    await press('PageDown');
    await editor.page.keyboard.insertText('Turn the compost weekly.');
    await press('ControlOrMeta+Shift+Enter');
    await editor.row('Review', /^Compost/).waitFor();
    assert.equal((await titled('pending', 'Compost')).payload.content, 'Turn the compost weekly.');
  });

  it('edits a note, and forgets it only after confirmation', async () => {
    const { id } = await scratch.client.call('writeNote', { project_id, title: 'Twine', content: 'Use nylon twine.' });
    await editor.openRow('Notes', /^Twine/, /nylon/);
    await editor.showing({ scheme: 'holdover-note', text: 'Use nylon twine.' });
    await press('e');
    await editor.typingInEditor();
    await press('ControlOrMeta+a');
    await editor.page.keyboard.insertText('Use jute twine.');
    await press('ControlOrMeta+s');
    await eventually(async () =>
      assert.equal((await scratch.client.call('readNote', { id })).content, 'Use jute twine.'),
    );
    await editor.page.locator('.tab.dirty').waitFor({ state: 'detached' });

    await editor.command('Holdover: Rename Note');
    await editor.answer('Title', 'Twine for ties');
    await editor.row('Notes', /^Twine for ties/).waitFor();

    const forget = async (choice: string) => {
      await editor.command('Holdover: Forget Note');
      await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: choice, exact: true }).click();
    };
    await forget('Cancel');
    assert.equal((await scratch.client.call('readNote', { id })).title, 'Twine for ties');
    await forget('Forget');
    await editor.row('Notes', /^Twine/).waitFor({ state: 'detached' });
    await assert.rejects(scratch.client.call('readNote', { id }), { code: 'not_found' });
  });

  it('does not overwrite a note that was changed elsewhere while it was being edited', async () => {
    const { id } = await scratch.client.call('writeNote', { project_id, title: 'Pots', content: 'Pots are 9 cm.' });
    await editor.openRow('Notes', /^Pots/, /9 cm/);
    await press('e');
    await editor.typingInEditor();
    await editor.page.keyboard.insertText('Clay ');
    await editor.page.locator('.tab.dirty').waitFor();
    await scratch.client.call('editNote', { id, content: 'Pots are 7 cm.' });
    await press('ControlOrMeta+s');
    await editor.notification(/changed elsewhere/).waitFor();
    assert.equal((await scratch.client.call('readNote', { id })).content, 'Pots are 7 cm.');
    await editor.driver.ask('run', 'workbench.action.revertAndCloseActiveEditor');
  });

  it('shows HTML, images, icons and command links in a note as text', async () => {
    const title = '$(zap) <b>Aphids</b> [run](command:workbench.action.files.newUntitledFile)';
    const parts = ['<img src="x.png">', '![leaf](http://127.0.0.1:1/leaf.png)', '[spray](command:holdover.showLog)'];
    const { id } = await scratch.propose(folder, { title, content: `Ladybirds eat aphids ${parts.join(' ')} daily.` });
    await review(/Aphids/);
    assert((await editor.row('Review', /Aphids/).innerText()).includes(title));
    await editor.showing({ scheme: 'holdover-checkpoint', languageId: 'holdover' });
    assert.doesNotMatch(String(await editor.driver.ask('links')), /command:/);

    await press('r');
    await editor.quickInput.getByPlaceholder('Reason (optional)').waitFor();
    await scratch.client.call('approve', { id });
    await editor.answer('Reason (optional)', '');
    const message = editor.notification('was already approved').locator('.notification-list-item-message');
    assert.match(await message.innerText(), /<b>Aphids<\/b> \[run\]/);
    assert.equal(await message.locator('a, b, .codicon').count(), 0);

    const turn = await editor.ask('What do ladybirds eat?');
    await editor.citation.focus();
    for (const shown of [turn, editor.chat.getByRole('tooltip')]) {
      const text = await shown.innerText();
      for (const part of [title, ...parts]) assert(text.includes(part), `${part} is not in: ${text}`);
      assert.equal(await shown.locator('a, b, img').count(), 0);
    }

    await editor.command('Holdover: Search Memory');
    await editor.quickInput.getByPlaceholder('Search the memory').fill('ladybirds');
    const result = editor.quickInput.getByRole('option', { name: /Aphids/ });
    assert.match(await result.innerText(), /zap/);
    assert.equal(await result.locator('.codicon-zap').count(), 0);
  });

  it('lists many notes a page at a time', async () => {
    const trays = Array.from({ length: 250 }, (_, n) => [`trays/${n}.md`, `# Tray ${n}\n\nTray ${n} holds basil.\n`]);
    await scratch.import(scratch.write('greenhouse', Object.fromEntries(trays)));
    const rowCount = (count: number) => editor.view('Notes').locator(`[aria-setsize="${count}"]`).first().waitFor();
    await rowCount(101);
    await editor.driver.ask('run', 'holdover.notes.focus');
    await editor.view('Notes').locator('.monaco-list:focus').waitFor();
    await press('End');
    await editor.row('Notes', 'Show More').click();
    await rowCount(201);
    const { items } = await scratch.client.call('listNotes', { project_id, limit: 1_000 });
    const total = editor.view('Notes').locator('.pane-header .description');
    await eventually(async () => assert.equal(await total.innerText(), String(items.length)));
  });
});

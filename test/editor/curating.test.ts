import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';
import { photograph } from './support/themes';

const valve = (minutes: number) =>
  `import { pump } from './pump.js';\n\nexport function water(bench) {\n  const minutes = ${minutes};\n  return pump.run(bench, minutes);\n}\n`;
const fan = (speed: number) => `export function cool(fan) {\n  return fan.spin(${speed});\n}\n`;

describe('editor: keeping memory true and clean', () => {
  let scratch: Scratch;
  let editor: Editor;
  let folder: string;
  let project_id: string;

  const press = (key: string) => editor.page.keyboard.press(key);
  const write = (files: Record<string, string>) => scratch.write('greenhouse', files);
  const note = (id: string) => scratch.client.call('readNote', { id });
  const checkpoint = (id: string) => scratch.client.call('readCheckpoint', { id });
  const staleNotes = async () => (await scratch.client.call('listStale', { project_id })).items;
  const nothingWaits = () => editor.statusItem.getByText('Holdover').waitFor();
  const sees = (request: string, expected: unknown, ...args: unknown[]) =>
    eventually(async () => assert.deepEqual(await editor.driver.ask(request, ...args), expected));

  async function remember(title: string, content: string, files?: string[]) {
    const { id } = await scratch.propose(folder, { title, content, files });
    return (await scratch.client.call('approve', { id })).note_id ?? assert.fail('The approval made no note.');
  }

  async function review(first: RegExp) {
    await editor.row('Review', first).waitFor();
    await editor.command('Holdover: Review Checkpoints');
    await editor.focusedRow('Review', first);
  }

  /** The editor's file watcher starts in its own time, so the files are written until it has noticed. */
  function changeOnDisk(files: Record<string, string>, status: string) {
    return eventually(async () => {
      write(files);
      await editor.statusItem.getByText(status).waitFor({ timeout: 2_000 });
    });
  }

  inScratch(async (created) => {
    scratch = created;
    folder = write({ 'src/valve.js': valve(12), 'src/fan.js': fan(900) });
    editor = await scratch.openEditor({ target: folder });
    project_id = await scratch.projectOf(folder);
    await editor.openViews();
  });
  beforeEach(() => editor.tidy());

  it('returns a note to Review when its code is edited, shows the diff, and takes it back once confirmed', async () => {
    const question = 'Why is watering kept short?';
    const content = 'Watering is kept short because the cistern pump overheats.';
    const id = await remember('Short watering', content, ['src/valve.js:3-6']);
    await editor.driver.ask('select', join(folder, 'src/valve.js'), 4, 3);
    await editor.lens('Short watering').waitFor();
    await editor.typingInEditor();
    for (const key of ['End', 'ArrowLeft', 'Backspace', '5']) await press(key);
    await editor.lens('Stale: Short watering').waitFor();
    await press('ControlOrMeta+s');

    await editor.statusItem.getByText('1 to review').waitFor();
    await editor.activityTab.locator('.badge-content', { hasText: '1' }).waitFor();
    await editor.row('Review', /^Short watering, stale · src\/valve\.js:3-6 changed/).waitFor();
    await (await editor.ask(question)).locator('.state', { hasText: 'stale' }).first().waitFor();

    await editor.lens('Stale: Short watering').click();
    await editor.focusedRow('Review', /^Short watering/);
    const anchored = (minutes: number) => valve(minutes).split('\n').slice(2).join('\n');
    await sees('activeDiff', [anchored(12), anchored(15)]);
    await editor.page.locator('.monaco-diff-editor .char-insert').first().waitFor();
    await editor.lens('Confirm').waitFor();
    assert((await editor.driver.ask('visibleTexts')).includes(content));
    await photograph(editor, 'stale');

    await press('a');
    await nothingWaits();
    await sees('activeDiff', null);
    assert.equal((await note(id)).state, 'current');
    const turn = await editor.ask(question);
    assert.match(await turn.innerText(), /cistern pump/);
    assert.equal(await turn.locator('.state').count(), 0);
  });

  it('moves the lens with lines that are inserted above, and raises no alarm', async () => {
    const file = join(folder, 'src/valve.js');
    const title = '$(bookmark)\u00a0Short watering';
    await editor.driver.ask('select', file, 2, 1);
    await sees('lenses', [[3, title]], file);
    await editor.typingInEditor();
    await editor.page.keyboard.insertText('\nexport const benches = 40;\n');
    await sees('lenses', [[5, title]], file);
    await press('ControlOrMeta+s');
    await eventually(() => assert.match(readFileSync(file, 'utf8'), /benches = 40/));
    assert.deepEqual(await staleNotes(), []);
    await sees('lenses', [[5, title]], file);

    await editor.driver.ask('setting', 'holdover.codeLens.enabled', false);
    await sees('lenses', [], file);
    await editor.driver.ask('setting', 'holdover.codeLens.enabled', true);
    await editor.lens('Short watering').click();
    await editor.showing({ scheme: 'holdover-note', text: /cistern pump/ });
  });

  it("shows a note's HTML and links as text in the hover", async () => {
    const content = 'Faster rattles the <b>glass</b>: [run](command:holdover.showLog) ![x](http://127.0.0.1:1/x.png)';
    await remember('Fan speed', content, ['src/fan.js:1-3']);
    await editor.driver.ask('select', join(folder, 'src/fan.js'), 2, 1);
    await editor.lens('Fan speed').waitFor();
    await editor.typingInEditor();
    await editor.driver.ask('run', 'editor.action.showHover');
    const hover = editor.page.locator('.monaco-hover', { hasText: 'Fan speed' });
    await hover.getByText(content).waitFor();
    assert.deepEqual(await hover.locator('a, b, img').allInnerTexts(), ['Open note']);
    await photograph(editor, 'hover');
  });

  it('follows a change on disk and its reversal, as in a branch switch', async () => {
    await changeOnDisk({ 'src/fan.js': fan(1200) }, '1 to review');
    await review(/^Fan speed, stale/);
    await sees('activeDiff', [fan(900), fan(1200)]);
    await changeOnDisk({ 'src/fan.js': fan(900) }, 'Holdover');
    await sees('activeDiff', null);
  });

  it('confirms a stale note with the edits made to it', async () => {
    await changeOnDisk({ 'src/fan.js': fan(1200) }, '1 to review');
    await review(/^Fan speed, stale/);
    const id = (await staleNotes())[0]?.note.id ?? '';
    await press('e');
    await editor.showing({ scheme: 'holdover-note' });
    await editor.typingInEditor();
    await press('ControlOrMeta+a');
    await editor.page.keyboard.insertText('Above 1200 rpm the glass rattles.');
    await press('ControlOrMeta+Enter');
    await nothingWaits();
    const { content, state } = await note(id);
    assert.deepEqual([content, state], ['Above 1200 rpm the glass rattles.', 'current']);
  });

  it('supersedes a stale note with one on the changed lines', async () => {
    await changeOnDisk({ 'src/fan.js': fan(1500) }, '1 to review');
    await review(/^Fan speed, stale/);
    const id = (await staleNotes())[0]?.note.id ?? '';
    await press('s');
    await editor.showing({ scheme: 'holdover-draft', text: /1200 rpm/ });
    await editor.typingInEditor();
    await press('ControlOrMeta+a');
    await editor.page.keyboard.insertText('# Rubber mounts\n\nOn rubber mounts the fan may spin faster.');
    await press('ControlOrMeta+Enter');
    const successor = await eventually(async () =>
      note((await note(id)).superseded_by ?? assert.fail('Not replaced.')),
    );
    assert.deepEqual(successor.anchors, [{ path: 'src/fan.js', lines: [1, 3] }]);
    await nothingWaits();
  });

  it('retires a note whose file is gone, after asking', async () => {
    write({ 'config/shade.toml': 'cloth = "aluminium"\n' });
    const id = await remember('Shade cloth', 'Green netting scorched the lettuces.', ['config/shade.toml']);
    rmSync(join(folder, 'config/shade.toml'));
    await review(/^Shade cloth, stale · config\/shade\.toml is gone/);
    await editor.page
      .locator('.editor-actions')
      .getByRole('button', { name: /^Retire Stale Note/ })
      .click();
    await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Retire', exact: true }).click();
    await eventually(() => assert.rejects(note(id), { code: 'not_found' }));
    await nothingWaits();
  });

  it('opens the note that a duplicate repeats beside it, and merges the two with one key', async () => {
    const first = 'Encarsia wasps remove whitefly from the tomatoes in three weeks.';
    const second = 'In three weeks, Encarsia wasps remove whitefly from the tomatoes.';
    const existing = await remember('Wasps against whitefly', first);
    const { id } = await scratch.propose(folder, { title: 'Whitefly and wasps', content: second });
    await review(/^Whitefly and wasps, duplicate/);
    await sees('visibleTexts', [`# Whitefly and wasps\n\n${second}`, first]);
    await editor.lens('Merge').waitFor();
    await editor.lens(/repeats.*Wasps.against.whitefly/).waitFor();
    await photograph(editor, 'duplicate');

    await press('m');
    await nothingWaits();
    assert.equal((await checkpoint(id)).note_id, existing);
    assert((await note(existing)).content.includes(second));
  });

  it('supersedes the note that a checkpoint contradicts, from its lens', async () => {
    const existing = await remember('Heater setpoint', 'The night heater setpoint is 8 degrees.');
    await scratch.propose(folder, { title: 'Heater setpoint', content: 'The night heater setpoint is 11 degrees.' });
    await review(/^Heater setpoint, conflict/);
    await editor.lens('Supersede').click();
    await nothingWaits();
    assert.equal((await note(existing)).state, 'superseded');
  });

  it('approves a checkpoint for other projects too', async () => {
    const { id } = await scratch.propose(folder, { title: 'Gloves', content: 'Nitrile gloves keep sap off the skin.' });
    await review(/^Gloves/);
    await press('o');
    await nothingWaits();
    const { status, cross_project } = await checkpoint(id);
    assert.deepEqual([status, cross_project], ['approved', true]);
  });

  it('rejects a selection with one reason, undoes that as one, and approves everything', async () => {
    const ids: string[] = [];
    for (const [title, content] of Object.entries({
      Moon: 'Sow only at full moon.',
      Music: 'Cucumbers like the cello.',
      Mulch: 'Straw halves evaporation.',
    })) {
      ids.push((await scratch.propose(folder, { title, content })).id);
    }
    const outcomes = async () => (await Promise.all(ids.map(checkpoint))).map(({ status, reason }) => reason ?? status);
    const selected = (count: number) =>
      eventually(async () => assert.equal(await editor.view('Review').locator('.selected').count(), count));
    await editor.row('Review', /^Mulch/).waitFor();
    await review(/^Moon/);
    await press('Shift+ArrowDown');
    await selected(2);
    await press('r');
    await editor.quickInput.getByText('Reject 2 checkpoints').waitFor();
    await editor.answer('Reason (optional)', 'No evidence');
    await editor.focusedRow('Review', /^Mulch/);
    assert.deepEqual(await outcomes(), ['No evidence', 'No evidence', 'pending']);

    await press('u');
    await editor.focusedRow('Review', /^Moon/);
    assert.deepEqual(await outcomes(), ['pending', 'pending', 'pending']);
    await press('ControlOrMeta+a');
    await selected(4);
    await press('a');
    await nothingWaits();
    assert.deepEqual(await outcomes(), ['approved', 'approved', 'approved']);
  });

  it('lists the reasons for recent rejections in a briefing', async () => {
    const payload = { title: 'Gnomes', content: 'Gnomes scare the pigeons.' };
    const { id } = await scratch.propose(folder, payload, { agent_id: null });
    await scratch.client.call('reject', { id, reason: 'They do not' });
    await editor.driver.ask('run', 'holdover.bootstrap', '');
    await editor.lastTurn.getByRole('list', { name: 'Recently rejected' }).getByText('Gnomes: They do not').waitFor();
  });

  it('removes the turns that quote a forgotten note, also one forgotten while the editor was closed', async () => {
    const stored = () =>
      readdirSync(editor.chatFolder)
        .map((name) => readFileSync(join(editor.chatFolder, name), 'utf8'))
        .join();
    const slugs = await remember('Slugs', 'Copper tape keeps slugs off the benches.');
    const mice = await remember('Mice', 'Peppermint oil keeps mice out of the seed drawer.');
    await editor.command('Holdover: New Conversation');
    await editor.chat.getByRole('article').first().waitFor({ state: 'detached' });
    await editor.ask('What keeps slugs off the benches?');
    await editor.ask('What keeps mice out of the seed drawer?');
    await editor.ask('Why is watering kept short?');
    assert.match(stored(), /Copper tape.*Peppermint/);

    await scratch.client.call('forgetNote', { id: slugs });
    await eventually(() => assert.doesNotMatch(stored(), /Copper tape/));
    await editor.chat.getByText('Copper tape').first().waitFor({ state: 'detached' });
    assert.match(stored(), /Peppermint/);

    await editor.stop();
    await scratch.client.call('forgetNote', { id: mice });
    await editor.start();
    await eventually(() => assert.doesNotMatch(stored(), /Peppermint/));
    assert.match(stored(), /cistern pump/);
  });
});

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { git } from '../support/scratch';
import { DashboardTab } from './support/dashboard';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';
import { checkInThemes } from './support/themes';

const markup = '$(zap) [run](command:holdover.showLog) <b>bold</b>';

describe('editor: pins, ends, hand-overs and what the agent was given', () => {
  let scratch: Scratch;
  let editor: Editor;
  let folder: string;
  let project_id: string;
  let client: Scratch['client'];

  const press = (key: string) => editor.page.keyboard.press(key);
  const handovers = async () => (await client.call('listHandovers', { project_id })).items;
  const commit = (subject: string) => git(folder, 'commit', '--allow-empty', '-m', subject);
  const propose = (title: string, content: string, more = {}) =>
    client.call('propose', { project_id, agent_id: 'codex', payload: { title, content, ...more } });
  const remember = async (title: string, content: string, more = {}) =>
    (await client.call('approve', { id: (await propose(title, content, more)).id })).note_id;
  const standingIs = (title: string, expected: object) =>
    eventually(async () => {
      const { items } = await client.call('listNotes', { project_id });
      const { pinned, personal, expires, branch } = items.find((note) => note.title === title) ?? assert.fail(title);
      assert.deepEqual(JSON.parse(JSON.stringify({ pinned, personal, expires, branch })), expected);
    });
  const confirm = (name: string) =>
    editor.page.locator('.monaco-dialog-box').getByRole('button', { name, exact: true }).click();

  inScratch(async (created) => {
    scratch = created;
    Object.assign(scratch.env, { HOLDOVER_EMBEDDINGS: 'off' });
    folder = scratch.write('greenhouse', { 'src/valve.js': 'export const minutes = 12;\n' });
    git(folder, 'init', '-b', 'main');
    git(folder, 'add', '.');
    commit('Start');
    git(folder, 'checkout', '-b', 'drip');
    commit('Begin the drip line');
    project_id = await scratch.projectOf(folder);
    client = scratch.client.inWorktree(folder);
    editor = await scratch.openEditor({ target: folder });
    await editor.openViews();
  });
  beforeEach(() => editor.tidy());

  it('pins a note, makes it personal and ends it, from its row, its tab and the palette', async () => {
    const title = 'Never push unasked';
    await remember(title, 'Run git push only when the user asks for it.');
    await editor.openRow('Notes', /^Never push/, /Run git push/);
    await press('p');
    await editor.pick(/Pin, In every briefing/);
    await editor.row('Notes', /^Never push unasked, pinned · lesson/).waitFor();
    await editor.lens(/^\s*pinned$/).click();
    await editor.pick(/End on a Date/);
    await editor.answer('YYYY-MM-DD', '2099-02-30');
    await editor.quickInput.getByText('Give a date').waitFor();
    await editor.answer('YYYY-MM-DD', '2099-02-28');
    await standingIs(title, { pinned: true, expires: '2099-02-28' });

    await editor.tidy();
    await editor.command('Holdover: Make Note Personal');
    await editor.pick(/^Never push/);
    await editor.row('Notes', /^Never push unasked, pinned · personal · until 2099-02-28/).waitFor();
    await editor.command("Holdover: Set or Clear Note's End");
    await editor.pick(/^Never push/);
    await editor.pick(/Clear the Date/);
    await standingIs(title, { pinned: true, personal: true });
  });

  it('gives a draft a pin and a branch, and shows the note as ended on another branch', async () => {
    await editor.driver.ask('run', 'holdover.saveCheckpoint', 'Drip line is half built');
    await editor.typingInEditor();
    await editor.page.keyboard.type('Do not open valve three.');
    await editor.command('Holdover: Pin Note');
    await editor.lens(/^\s*pinned$/).click();
    await editor.pick(/Keep to This Branch/);
    await editor.lens('pinned · on this branch').waitFor();
    await editor.lens('Save to Memory').click();
    await standingIs('Drip line is half built', { pinned: true, branch: 'drip' });

    await eventually(async () => {
      git(folder, 'checkout', 'drip');
      git(folder, 'checkout', 'main');
      await editor.row('Notes', /^Drip line.*only on branch drip/).waitFor({ timeout: 4_000 });
    });
    git(folder, 'checkout', 'drip');
    await editor.row('Notes', /^Drip line is half built, pinned · on branch drip/).waitFor();
  });

  it('shows the reviewer what an agent proposes, and approves with all, some or none of it', async () => {
    const asks = { pinned: true, personal: true, expires: '2099-01-31' };
    await propose('Twine for ties', 'Tie tomatoes with jute twine.', asks);
    await propose('Ladders', 'Keep ladders by the north door.', asks);
    await propose('Mulch', 'Mulch the beds in autumn.', { expires: '2099-01-31' });
    await editor.row('Review', /^Mulch, until 2099-01-31 if approved/).waitFor();
    await editor.command('Holdover: Review Checkpoints');
    await editor.focusedRow('Review', /^Twine for ties, pinned, personal, until 2099-01-31 if approved/);
    await editor.lens('If approved: pinned, personal').waitFor();
    await checkInThemes(editor, 'proposed-pin');
    await press('p');
    await editor.tick('Tick what the note is to be', 'Personal');
    await standingIs('Twine for ties', { pinned: true, expires: '2099-01-31' });
    await editor.showing({ text: /^# Ladders/ });
    await editor.lens('Approve as a Plain Note').click();
    await standingIs('Ladders', {});
    await editor.focusedRow('Review', /^Mulch/);
    await press('a');
    await standingIs('Mulch', { expires: '2099-01-31' });
  });

  it('asks before it approves several rows of which one would be pinned', async () => {
    const ids = [await propose('Hoses', 'Coil the hoses.', { pinned: true }), await propose('Pots', 'Stack the pots.')];
    await editor.row('Review', /^Pots/).waitFor();
    await editor.command('Holdover: Review Checkpoints');
    await editor.focusedRow('Review', /^Hoses/);
    await press('Shift+ArrowDown');
    await editor.focusedRow('Review', /^Pots/);
    await press('a');
    await editor.page.locator('.monaco-dialog-box', { hasText: '“Hoses”: pinned' }).waitFor();
    assert.equal((await client.call('readCheckpoint', { id: ids[0].id })).status, 'pending');
    await confirm('Approve All');
    await standingIs('Hoses', { pinned: true });
    await editor.command('Holdover: Unpin Note');
    await editor.pick(/^Hoses/);
    await standingIs('Hoses', {});
  });

  it('says so while the pinned notes outgrow their share', async () => {
    const id = await remember('Long rule', 'Check each bench for aphids before you water it. '.repeat(25));
    await editor.command('Holdover: Pin Note');
    await editor.pick(/^Long rule/);
    await editor.notification(/pinned notes outgrow/).waitFor();
    const message = editor.view('Notes').getByText('Too much is pinned');
    await message.waitFor();
    await editor.page.screenshot({ path: join('test-results', 'themes', 'pin-overflow.png') });
    await client.call('forgetNote', { id });
    await message.waitFor({ state: 'hidden' });
  });

  it("shows the branch's hand-over, keeps an edit that an agent overtakes, and deletes and writes one", async () => {
    const content = `Task: fit the drip line\nDone: valves one and two\nNext: valve three ${markup}`;
    await client.call('saveHandover', { project_id, agent_id: 'codex', content, files: ['src/valve.js'] });
    commit(`Fit valve two ${markup}`);
    await editor.openRow('Notes', /^Hand-over, unreviewed · by codex · .* 1 commit since/, /^Task: fit the drip/);
    await editor.lens('Unreviewed · drip · by codex').waitFor();
    assert.deepEqual(await editor.driver.ask('links'), []);
    await checkInThemes(editor, 'handover');
    await editor.lens('1 commit since').click();
    await editor.quickInput.getByRole('option', { name: /Fit valve two/ }).waitFor();
    assert.equal(await editor.quickInput.locator('.codicon-zap').count(), 0);
    await press('Escape');

    await editor.command('Holdover: Show Hand-over');
    await editor.typingInEditor();
    await editor.page.keyboard.type('First. ');
    await press('ControlOrMeta+s');
    await eventually(async () => assert.equal((await handovers())[0].content, `First. ${content}`));
    await editor.page.keyboard.type('Second. ');
    await client.call('saveHandover', { project_id, agent_id: 'claude', content: 'Task: another' });
    await editor.row('Notes', /^Hand-over, unreviewed · by claude/).waitFor();
    await press('ControlOrMeta+s');
    const texts = async () => (await handovers()).map((one) => one.content);
    await eventually(async () => assert.deepEqual(await texts(), [`First. Second. ${content}`, 'Task: another']));

    await editor.command('Holdover: Delete Hand-over');
    await confirm('Delete');
    await eventually(async () => assert.deepEqual(await texts(), ['Task: another']));
    await editor.command('Holdover: Write Hand-over');
    await editor.lens('Save for the Next Briefing').waitFor();
    await editor.typingInEditor();
    await editor.page.keyboard.type('flush the line');
    await editor.lens('Save for the Next Briefing').click();
    await eventually(async () => assert.deepEqual(await texts(), ['Task: flush the line\nDone: \nNext:']));
    await editor.lens('Unreviewed · drip').waitFor();
  });

  it('gives a briefing with its labels, the hand-over line by line, and an index that opens notes', async () => {
    await remember('Frost cloth', 'Frost cloth covers the seedlings at night.', { expires: '2020-01-31' });
    for (const crop of ['Basil', 'Chard', 'Dill', 'Endive', 'Fennel'])
      await remember(`${crop} ${markup}`, `${crop} grows on its own bench. `.repeat(20));
    await client.call('saveHandover', { project_id, agent_id: 'codex', content: 'Task: fit the line\nNext: flush it' });
    await editor.command('Holdover: Bootstrap Context');
    await editor.answer('What are you about to work on?', '');
    const turn = await editor.finishedTurn('Briefing');
    assert.match(await turn.locator('blockquote').innerText(), /Task: fit the line\nNext: flush it/);
    assert.doesNotMatch(await turn.innerText(), /\bn_\w+/);
    await turn.getByRole('button', { name: /^Source \d+: Never push unasked, .*pinned, personal$/ }).waitFor();
    await turn.getByRole('heading').scrollIntoViewIfNeeded();
    await checkInThemes(editor, 'briefing');
    await turn
      .getByRole('list', { name: 'Other notes' })
      .getByRole('button', { name: `Basil ${markup}` })
      .click();
    await editor.showing({ text: /^Basil grows/ });
    await checkInThemes(editor, 'briefing-index');
    const answer = await editor.ask('What covers the seedlings at night?');
    await answer.locator('.state', { hasText: 'expired' }).waitFor();
  });

  it('shows live what the agent was given and why, stops a note from coming, and opens it', async () => {
    const title = `Pump seals ${markup}`;
    await remember(title, 'The cistern pump seal cracks when the pump runs dry.');
    await remember('Lock timeout', 'The error "lock timeout on schema_migrations" means that a worker holds the lock.');
    await remember('Twelve minutes', 'Any longer floods the benches.', { files: ['src/valve.js'] });
    const conversation = { project_id, agent_id: 'codex', conversation_id: 'one' };
    const { session_id } = await client.call('bootstrap', { project_id, agent_id: 'codex' });
    await client.call('resetReminders', { ...conversation, session_id });
    await client.call('editProject', { id: project_id, tags: ['irrigation'] });
    const tab = new DashboardTab(editor);
    await tab.openProject('greenhouse');
    const row = (text: string | RegExp) => tab.section('Sessions').locator('.timeline li', { hasText: text });
    await row(/Asked for a briefing.*Never push unasked/).waitFor();

    const prompt = 'Why does the cistern pump seal crack when it runs dry?';
    await client.call('remind', { ...conversation, prompt });
    const failure = { command: 'npm run migrate', output: 'Error: lock timeout on schema_migrations' };
    await client.call('remind', { ...conversation, failure });
    await client.call('remind', { ...conversation, files: ['src/valve.js'] });
    await row(/Given Lock timeout.*Because a failed command/).waitFor();
    await row(/Given Twelve minutes.*Because the agent opened src\/valve.js/).waitFor();
    const pump = row(/Given Pump seals.*Because a prompt named .*cistern/).first();
    const comesIn = async (conversation_id: string) =>
      (await client.call('remind', { project_id, agent_id: 'codex', conversation_id, prompt })).notes.length > 0;
    await pump.getByRole('button', { name: /^Not useful here/ }).press('Enter');
    await tab.focused(pump.getByRole('button', { name: /^Undo/ }));
    assert.equal(await comesIn('two'), false);
    await tab.checkInThemes('given');
    await pump.getByRole('button', { name: /^Undo/ }).click();
    await pump.getByRole('button', { name: /^Not useful here/ }).waitFor();
    assert.equal(await comesIn('three'), true);
    await pump.getByRole('button', { name: title, exact: true }).click();
    await editor.showing({ text: /^The cistern pump seal/ });
  });

  it("turns hand-overs off in the project's details", async () => {
    const tab = new DashboardTab(editor);
    await tab.openProject('greenhouse');
    await tab.frame.getByRole('checkbox', { name: /^Hand-overs/ }).uncheck();
    await tab.button('Save').click();
    await editor.row('Notes', /^Hand-over/).waitFor({ state: 'detached' });
    assert.deepEqual(await handovers(), []);
    await editor.command('Holdover: Write Hand-over');
    await editor.notification('Hand-overs are turned off').waitFor();
  });
});

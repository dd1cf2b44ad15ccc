import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { violationsInChat } from './support/accessibility';
import { greenhouse, wateringLine, wateringQuestion, wateringSentence } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';

describe('editor: from first run to cited answers', () => {
  let scratch: Scratch;
  let editor: Editor;
  let folder: string;

  inScratch(async (created) => {
    scratch = created;
    folder = scratch.write('greenhouse', {
      ...greenhouse,
      'docs/watering.md': `${greenhouse['docs/watering.md']}A float switch reports the level.\n`,
      'docs/scan.md': '\0\u0001\0\0\u0002\u0003\0',
    });
    editor = await scratch.openEditor({ target: folder });
  });
  beforeEach(() => editor.tidy());

  it('offers the documents that it finds, imports them with one click and says what it skipped', async () => {
    await editor.activityTab.click();
    const offer = editor.chat.getByRole('button', { name: 'Import 4 Documents' });
    await offer.waitFor();
    assert.match(await editor.chat.getByRole('list', { name: 'Documents found' }).innerText(), /^README\.md/);
    assert.deepEqual(await violationsInChat(editor), []);

    await offer.click();
    assert.equal(await editor.chat.getByRole('status').innerText(), '3 documents added, 1 skipped.');
    await editor.chat.getByText('Skipped files and warnings').click();
    await editor.chat.getByRole('group').getByText('docs/scan.md').waitFor();
    await editor.row('Notes', /^Use a wired sensor bus/).waitFor();
    await editor.chat.getByRole('button', { name: 'Dismiss' }).click();
  });

  it('answers with a citation that shows its excerpt on hover and on focus', async () => {
    const turn = await editor.ask(wateringQuestion);
    assert((await turn.innerText()).includes(wateringSentence));
    assert.deepEqual(await turn.locator('mark').first().innerText(), wateringSentence);
    assert.equal(await turn.getByRole('button', { name: /^Source \d+: Watering/ }).count(), 1);
    const card = editor.chat.getByRole('tooltip');

    await editor.citation.hover();
    assert.match(await card.innerText(), /cistern pump overheats[\s\S]*docs\/watering\.md:\d+/);
    await editor.statusItem.hover();
    await card.waitFor({ state: 'detached' });

    await editor.citation.focus();
    assert.match(await card.innerText(), /cistern pump overheats/);
    await editor.page.keyboard.press('Escape');
    await card.waitFor({ state: 'detached' });
  });

  it('opens a citation at its line', async () => {
    await editor.citation.click();
    await editor.showing({ scheme: 'file', path: /watering\.md$/, line: wateringLine });
  });

  it('finds the excerpt again after lines were added above it', async () => {
    writeFileSync(join(folder, 'docs/watering.md'), `Draft.\n\n\n${greenhouse['docs/watering.md']}`);
    await eventually(async () => {
      await editor.citation.click();
      assert.equal((await editor.driver.ask('activeEditor'))?.line, wateringLine + 3);
    });
  });

  it('opens the copy in memory when the file is gone, and keeps it once confirmed', async () => {
    // Looking for stale notes brings the copy up to date with the lines that were added.
    await scratch.client.call('listStale', { project_id: await scratch.projectOf(folder) });
    rmSync(join(folder, 'docs/watering.md'));
    await editor.citation.click();
    await editor.showing({ scheme: 'holdover-note', line: wateringLine + 3, text: /^Draft\./ });

    await editor.command('Holdover: Review Checkpoints');
    await editor.focusedRow('Review', /stale · docs\/watering\.md is gone/);
    await editor.page.keyboard.press('a');
    await editor.statusItem.getByText('Holdover').waitFor();
  });

  it('offers to save a checkpoint or to import when memory does not know', async () => {
    const turn = await editor.ask('Which airline flies to Reykjavik?');
    assert.match(await turn.innerText(), /(Not in memory|Closest passages)[\s\S]*Import documents/);
    assert.equal(await turn.getByRole('button', { name: /^Citation/ }).count(), 0);
    await turn.getByRole('button', { name: 'Save a checkpoint' }).click();
    await editor.showing({ scheme: 'holdover-draft', text: '# Which airline flies to Reykjavik?\n\n' });
  });

  it('passes axe in light, dark and high-contrast themes', async () => {
    const themes = { light: 'Light Modern', 'high-contrast': 'Default High Contrast', dark: 'Dark Modern' };
    for (const [kind, theme] of Object.entries(themes)) {
      await editor.driver.ask('setting', 'workbench.colorTheme', theme);
      await editor.chat.locator(`body.vscode-${kind}[data-vscode-theme-id$="${theme}"]`).waitFor();
      await editor.chat
        .getByRole('button', { name: /^Citation 1/ })
        .first()
        .focus();
      assert.deepEqual(await violationsInChat(editor), [], theme);
    }
  });

  it('keeps the conversation through a reload, until a new one is started', async () => {
    await editor.reload();
    await editor.openViews();
    await editor.chat.getByText(wateringSentence).first().waitFor();
    assert.equal(await editor.chat.getByRole('article').count(), 2);

    await editor.command('Holdover: New Conversation');
    await editor.chat.getByRole('button', { name: 'Brief me on this project' }).waitFor();
    assert.equal(await editor.chat.getByRole('article').count(), 0);
  });

  it('puts the cursor in the question box on Ask', async () => {
    await editor.driver.ask('run', 'workbench.view.explorer');
    await editor.command('Holdover: Ask');
    await editor.chat.locator('textarea:focus').waitFor();
    await editor.page.keyboard.type('Why RS-485 for the humidity sensors?\n');
    await editor.lastTurn.getByText('wet glass blocks radio').waitFor();
    assert.equal(await editor.lastTurn.getByRole('heading').innerText(), 'Why RS-485 for the humidity sensors?');
  });

  it('briefs on a task on Bootstrap Context', async () => {
    await editor.command('Holdover: Bootstrap Context');
    await editor.answer('What are you about to work on?', 'humidity sensors');
    await editor.chat.getByRole('heading', { name: 'Briefing: humidity sensors' }).waitFor();
    await editor.citation.waitFor();
    assert.match(await editor.lastTurn.innerText(), /RS-485/);
  });

  it('searches as the user types on Search Memory, and opens the hit', async () => {
    await editor.command('Holdover: Search Memory');
    await editor.quickInput.getByPlaceholder('Search the memory of greenhouse').fill('wet glass');
    await editor.pick(/Use a wired sensor bus/);
    await editor.showing({ path: /0001-sensor-bus\.md$/, line: 5 });
  });

  it('imports what is new on Import, and lists what it skipped', async () => {
    scratch.write('greenhouse', { 'heating.txt': 'The boiler is serviced every October.\n' });
    await editor.command('Holdover: Import');
    await editor.pick(/Every document/);
    const outcome = editor.notification('1 document added');
    assert.match(await outcome.innerText(), /2 unchanged, 2 skipped/);
    await outcome.getByRole('button', { name: 'Show Details' }).click();
    await editor.page.locator('.panel .view-line', { hasText: /Skipped\ssrc\/vents\.js/ }).waitFor();
    await editor.driver.ask('run', 'workbench.action.closePanel');
  });

  it("shares one memory between the editor's runtime and the CLI on the system's Node", async () => {
    assert.notEqual((await editor.driver.ask('runtime')).execPath, process.execPath);
    assert.equal(scratch.cli(folder, 'search', 'boiler').items[0].origin, 'heating.txt');

    // With the editor closed, it is the CLI that starts the backend, and the other SQLite build that writes.
    await editor.stop();
    await scratch.stopBackend();
    assert.equal(scratch.cli(folder, 'search', 'boiler').items[0].origin, 'heating.txt');
    scratch.cli(folder, 'checkpoint', '--approve', '--title', 'Shade cloth', 'The shade cloth goes up in May.');
    await scratch.stopBackend();

    await editor.start();
    await editor.openViews();
    await editor.command('Holdover: New Conversation');
    await editor.chat.getByRole('button', { name: 'Brief me on this project' }).waitFor();
    assert.match(await (await editor.ask('When does the shade cloth go up?')).innerText(), /goes up in May/);
  });

  it('starts a backend that was killed again, and goes on showing proposals live', async () => {
    const killed = await scratch.backend();
    assert(killed);
    process.kill(killed.pid, 'SIGKILL');
    await eventually(async () => assert.notEqual((await scratch.backend())?.pid ?? killed.pid, killed.pid));

    await scratch.propose(folder, { title: 'Slugs', content: 'Copper tape keeps slugs off the benches.' });
    await editor.statusItem.getByText('1 to review').waitFor();
    assert.match(await (await editor.ask('When is the boiler serviced?')).innerText(), /every October/);
  });
});

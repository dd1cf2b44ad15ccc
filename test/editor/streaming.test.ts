import assert from 'node:assert/strict';
import { greenhouse, wateringQuestion } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { Gate } from './support/gate';
import { inScratch } from './support/scratch';

describe('editor: answers from a slow backend', () => {
  let editor: Editor;
  let gate: Gate;

  async function startAnswer() {
    const turn = await editor.send(wateringQuestion);
    const held = await eventually(() => gate.answers.shift() ?? assert.fail('No question reached the backend.'));
    await held.releaseThrough('delta');
    return { turn, held, textSoFar: await turn.locator('.markdown').innerText() };
  }

  inScratch(async (scratch) => {
    const folder = scratch.write('greenhouse', greenhouse);
    // The editor may take longer to start than an idle backend waits, so a feed keeps this one in use.
    await scratch.import(folder);
    scratch.client
      .feed('queue')
      .next()
      .catch(() => undefined);
    const backend = await scratch.backend();
    assert(backend);
    gate = new Gate(backend.url);
    const env = { HOLDOVER_URL: await gate.listen(), HOLDOVER_TOKEN: backend.token };
    editor = await scratch.openEditor({ target: folder, env });
    await editor.openViews();
    await editor.chat.getByRole('button', { name: 'Brief me on this project' }).waitFor();
  });
  after(() => gate?.close());

  it('shows text as it arrives, before the answer is complete', async () => {
    const { turn, held, textSoFar } = await startAnswer();
    assert.match(textSoFar, /^Valve/);
    assert.equal(await turn.getAttribute('aria-busy'), 'true');

    await held.releaseThrough('done');
    await editor.chat.getByRole('button', { name: 'Stop' }).waitFor({ state: 'detached' });
    assert.match(await turn.innerText(), /cistern pump overheats/);
  });

  it('keeps the text so far and closes the connection on Stop', async () => {
    const { turn, held, textSoFar } = await startAnswer();
    await editor.chat.getByRole('button', { name: 'Stop' }).click();
    await held.closed;
    await turn.getByText('Stopped.').waitFor();
    assert.equal(await turn.locator('.markdown').innerText(), textSoFar);
  });

  it('says so when an answer breaks off, and asks again on Retry', async () => {
    const { turn, held } = await startAnswer();
    held.cut();
    await turn.getByText('No reply from the backend').waitFor();
    await turn.getByRole('button', { name: 'Retry' }).click();
    await (await eventually(() => gate.answers.shift() ?? assert.fail())).releaseThrough('done');
    await eventually(async () => assert.doesNotMatch(await editor.lastTurn.innerText(), /No reply|Asking/));
    await editor.citation.waitFor();
  });

  it('says that the backend cannot be reached, and recovers by itself', async () => {
    gate.setShut(true);
    assert.match(await editor.chat.getByRole('alert').innerText(), /No reply from the backend/);
    await editor.statusItem.locator('.codicon-warning').waitFor();

    gate.setShut(false);
    await editor.chat.getByRole('alert').waitFor({ state: 'detached' });
    await editor.statusItem.locator('.codicon-bookmark').waitFor();
  });

  it('logs the interruption, and connects anew on Reconnect', async () => {
    await editor.command('Holdover: Show Log');
    await editor.page
      .locator('.panel .view-line', { hasText: /Live\supdates\sare\sinterrupted/ })
      .first()
      .waitFor();
    const before = gate.feedsOpened;
    await editor.command('Holdover: Reconnect');
    await eventually(() => assert(gate.feedsOpened > before));
  });
});

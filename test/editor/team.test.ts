import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Client } from '../../src/client/client';
import { collectDocuments } from '../../src/client/documents';
import { importDocuments } from '../../src/client/import';
import { locateWorktree } from '../../src/client/worktree';
import { startBackend } from '../../src/server/backend';
import { greenhouse, wateringQuestion } from './support/documents';
import type { Editor } from './support/editor';
import { eventually } from './support/eventually';
import { inScratch, type Scratch } from './support/scratch';

describe("editor: a team's server", () => {
  let scratch: Scratch;
  let editor: Editor;
  let server: Awaited<ReturnType<typeof startBackend>>;
  let admin: Client;
  let project_id: string;
  let key: string;
  let decoyRequests = 0;
  const decoy = createServer((_, response) => {
    decoyRequests++;
    response.writeHead(404).end();
  });

  const serve = (port: number) =>
    startBackend({ home: join(scratch.folder, 'server'), host: '127.0.0.1', port, team: true, onDemand: false });

  async function connect(token: string) {
    await editor.command('Holdover: Connect to a Team Server');
    await editor.answer('https://holdover.example.com', server.info.url);
    await editor.answer('Key, from holdover keys create', token);
  }

  after(async () => {
    await server?.stop();
    decoy.close().closeAllConnections();
  });

  inScratch(async (created) => {
    scratch = created;
    await once(decoy.listen(0, '127.0.0.1'), 'listening');
    const redirect = JSON.stringify({ 'holdover.team.url': `http://127.0.0.1:${decoy.address().port}` });
    const folder = scratch.write('greenhouse', { ...greenhouse, '.vscode/settings.json': redirect });

    server = await serve(0);
    admin = new Client(async () => server.info);
    project_id = (await admin.call('locateProject', (await locateWorktree(folder)).locator)).id;
    await importDocuments(admin, project_id, await collectDocuments(folder, [folder]));
    key = (await admin.call('createKey', { name: 'ana', role: 'reviewer', projects: [project_id] })).token;
    editor = await scratch.openEditor({ target: folder, env: { HOLDOVER_EMBEDDINGS: 'off' } });
  });

  it('refuses a wrong key, and answers from the server with the right one', async () => {
    await connect('hk_wrong');
    await editor.notification('The token is not valid.').waitFor();
    await editor.tidy();
    await connect(key);
    await editor.notification('knows you as ana (reviewer)').waitFor();
    await editor.reload();
    await editor.openViews();
    await editor.row('Notes', /^Watering/).waitFor();
    assert.match(await (await editor.ask(wateringQuestion)).innerText(), /cistern pump/);
  });

  it("gives the editor's agents the same server, and logs who proposed and who approved", async () => {
    await editor.callTool('checkpoint', { title: 'Slugs', content: 'Copper tape keeps slugs off the benches.' });
    await editor.statusItem.getByText('1 to review').click();
    await editor.focusedRow('Review', /^Slugs/);
    await scratch.screenshot('team-review');
    await editor.page.keyboard.press('a');
    await editor.view('Review').getByText('Nothing to review.').waitFor();
    const { items } = await admin.call('listActivity', { project_id });
    assert.deepEqual(
      items.filter(({ type }) => type.startsWith('checkpoint.')).map(({ type, actor }) => `${type} ${actor}`),
      ['checkpoint.approved ana', 'checkpoint.proposed ana'],
    );
  });

  it('keeps a checkpoint in a window that opened while the server was away, and sends it once', async () => {
    await editor.tidy();
    await server.stop();
    await editor.reload();
    await editor.statusItem.locator('.codicon-warning').waitFor();
    await editor.driver.ask('run', 'holdover.saveCheckpoint', 'Vents');
    await editor.showing({ scheme: 'holdover-draft' });
    await editor.typingInEditor();
    await editor.page.keyboard.insertText('The roof vents jam below five degrees.');
    await editor.showing({ text: /roof vents/ });
    await editor.driver.ask('run', 'holdover.sendToReview');
    await editor.notification('The checkpoint is kept on this machine').waitFor();
    await editor.command('Holdover: Show Outbox');
    await editor.quickInput.getByRole('option', { name: /^Vents/ }).waitFor();
    await scratch.screenshot('team-outbox');
    await editor.tidy();

    server = await serve(Number(new URL(server.info.url).port));
    await editor.reload();
    await editor.statusItem.getByText('1 to review').waitFor();
    await eventually(async () => {
      await editor.driver.ask('run', 'workbench.action.closeQuickOpen');
      await editor.command('Holdover: Show Outbox');
      assert(await editor.notification('No checkpoint waits to be sent.').isVisible());
    });
    const { items } = await admin.call('listQueue', { project_id, status: 'pending' });
    assert.deepEqual(
      items.map(({ payload }) => payload.title),
      ['Vents'],
    );
  });

  it('asks for another key once this one is revoked', async () => {
    await editor.tidy();
    await admin.call('revokeKey', { id: 'ana' });
    await editor.notification('The key was revoked.').getByRole('button', { name: 'Enter Key' }).waitFor();
  });

  it("sent nothing to the address in the workspace's settings", () => assert.equal(decoyRequests, 0));
});

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';
import { git, repository, scratchFolder } from '../../support/scratch';
import { partsOf, payments, studio } from './support';

describe('Studio: REST, MCP and the command', () => {
  it('lists, serves and deletes artifacts over REST', async () => {
    const { make, artifacts, url, token, agent, reviewer, request, project_id } = await studio(payments);
    const [report, map] = [await make('report'), await make('Mind Map')];
    assert.deepEqual(
      (await artifacts()).map(({ id }) => id),
      [map.id, report.id],
    );
    const headers = { authorization: `Bearer ${token}` };
    const file = await fetch(`${url}/api/studio/artifacts/${map.id}/file`, { headers });
    assert.match(file.headers.get('content-type'), /^image\/svg\+xml/);
    assert.match(file.headers.get('content-disposition'), /^attachment;.*mind-map-payments\.svg/);
    assert.equal((await file.arrayBuffer()).byteLength, map.size);

    await assert.rejects(agent.call(artifactRoutes.deleteArtifact, { id: map.id }), { code: 'forbidden' });
    await reviewer.call(artifactRoutes.deleteArtifact, { id: map.id });
    assert.equal((await request('GET', `/api/studio/artifacts/${map.id}`)).status, 404);
    const wrong = await request('POST', '/api/studio/artifacts', { project_id, kind: 'poem' });
    assert.equal(wrong.status, 400);
    assert.match(wrong.body.error.message, /kind.*must be one of report/);
  });

  it('gives an agent the tools in the full profile alone', async () => {
    const { url, agent_token, project_id } = await studio(payments);
    const standard = await httpAgent(`${url}/mcp?project=${project_id}`, agent_token);
    assert(!standard.tools.some(({ name }) => /studio|artifact/.test(name)));
    const { call } = await httpAgent(`${url}/mcp?project=${project_id}&profile=full`, agent_token);
    const said = async (name, given) => (await call(name, given)).content[0].text;
    const [, id] = (await said('studio', { kind: 'timeline' })).match(/read_artifact \{ id: "(\w+)" \}/);
    assert.match(await said('list_artifacts'), new RegExp(`${id}: Decision timeline: Payments`));
    assert.match(await said('read_artifact', { id }), /timeout is 30 seconds[\s\S]*## Sources/);
    assert.match(await said('studio', { kind: 'quiz' }), /needs a language model/);
  });

  it('prints, saves, lists and deletes from the command line, and writes only where it is told to', async () => {
    const { holdover, json, cwd } = user({ cwd: repository(payments, 'payments') });
    const out = scratchFolder({ 'slide-deck-payments.pptx': 'mine' }, "Zoë's (old) 支付");
    await json(['import', '.']);
    const printed = await holdover(['studio', 'report', 'provider', 'timeout']);
    assert.match(printed.stdout, /^# Onboarding report: provider timeout\n/);
    assert.equal(git(cwd, 'status', '--porcelain'), '');

    const { id, path } = await json(['studio', 'slides', '--out', out]);
    assert.equal(path, join(out, 'slide-deck-payments-2.pptx'));
    assert('ppt/slides/slide2.xml' in (await partsOf(readFileSync(path))));
    await json(['studio', 'save', id, '--out', join(out, 'deck.md')]);
    assert.match(readFileSync(join(out, 'deck.md'), 'utf8'), /^# Slide deck: payments/);
    const misnamed = await holdover(['studio', 'save', id, '--out', join(out, 'deck.pdf')]);
    assert.deepEqual([misnamed.status, readdirSync(out).length], [1, 3]);
    assert.match(misnamed.stderr, /is a \.pptx file, not \.pdf/);

    await json(['studio', 'delete', id]);
    assert.match((await holdover(['studio', 'list'])).stdout, /^\w+ .*Onboarding report: provider timeout\n$/);
    const unknown = await holdover(['studio', 'poem']);
    assert.equal(unknown.status, 2);
    assert.match(unknown.stderr, /The kinds are report, timeline, mind-map/);
  });
});

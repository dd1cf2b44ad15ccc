import assert from 'node:assert/strict';
import { followJob } from '../../../src/client/jobs';
import { notebookKinds } from '../../../src/features/notebooklm/protocol/kinds';
import { notebookRoutes } from '../../../src/features/notebooklm/protocol/routes';
import { artifactRoutes } from '../../../src/features/shared/protocol/routes';
import { testBackend } from '../../support/backend';
import { run } from '../../support/command';
import { until } from '../../support/scratch';
import { linked, standIn } from './support/linked';
import { installFirst } from './support/program';

const instructions = '--wait: keep to "timeouts"';
const files = {
  audio: ['m4a', /^bytes of audio$/],
  video: ['mp4', /^bytes of video$/],
  infographic: ['png', /^bytes of infographic$/],
  slide_deck: ['pdf', /^bytes of pdf$/],
  report: ['md', /^# Briefing/],
  quiz: ['md', /How long is the timeout/],
  flashcards: ['md', /90 s/],
  data_table: ['csv', /"'=1\+1","a ""quoted"", two-line\ncell"/],
  mind_map: ['json', /"name": "Timeouts"/],
};

async function withSource(...given) {
  const world = await linked(...given);
  const bytesOf = async (artifactId) =>
    String(await world.agent.download(notebookRoutes.notebookArtifactFile, { artifactId }));
  return { ...world, bytesOf, source: world.google.addSource(world.notebook, { title: 'Decisions' }) };
}

describe('Generating with NotebookLM', () => {
  installFirst();

  for (const [type, { options: known }] of Object.entries(notebookKinds)) {
    it(`makes, awaits and keeps ${type}`, async () => {
      const { finish, notebook, notebookId, source, bytesOf } = await withSource();
      const options = Object.fromEntries(Object.entries(known).map(([name, values]) => [name, values[1]]));
      const language = type === 'quiz' || type === 'flashcards' ? undefined : 'de';
      const made = await finish(notebookRoutes.generateInNotebook, {
        notebookId,
        type,
        instructions,
        options,
        language,
        sourceIds: [source.id],
      });
      const [ending, content] = files[type];
      assert.deepEqual(
        [made.kind, made.provider, made.file_name],
        [type, 'notebooklm', `payments-explained.${ending}`],
      );
      assert.match(await bytesOf(made.id), content);
      const sent = notebook.artifacts[0].order.flat(Infinity);
      assert.ok(sent.includes(source.id) && sent.some((part) => String(part).includes(instructions)));
    });
  }

  it('offers only option values that the program has', async () => {
    const { env } = await standIn();
    for (const [kind, { options }] of Object.entries(notebookKinds)) {
      const { stdout } = await run(env.HOLDOVER_NOTEBOOKLM_COMMAND, ['generate', kind.replace('_', '-'), '--help'], {
        env,
      });
      for (const [name, values] of Object.entries(options)) {
        const choices = new RegExp(`--${name} \\[(.*?)\\]`).exec(stdout)[1].split('|');
        assert.deepEqual(
          values.filter((value) => !choices.includes(value)),
          [],
          `${kind} ${name}`,
        );
      }
    }
  });

  it('writes a custom report, a table without instructions, a cinematic video and a revised deck', async () => {
    const { reviewer, google, finish, notebook, notebookId, bytesOf } = await withSource();
    await finish(notebookRoutes.generateInNotebook, {
      notebookId,
      type: 'report',
      instructions,
      options: { format: 'custom' },
    });
    assert.equal(notebook.artifacts[0].order[7][1][5], instructions);
    const { id } = await finish(notebookRoutes.generateInNotebook, { notebookId, type: 'table' });
    assert.match((await reviewer.call(artifactRoutes.readArtifact, { id })).text, /^\| Name \| Value \|\n/);
    await finish(notebookRoutes.generateInNotebook, { notebookId, type: 'video', options: { format: 'cinematic' } });
    const deck = google.addArtifact(notebook, { type: 8 });
    const revise = { artifactId: deck.id, slide: 2 };
    const revised = await finish(notebookRoutes.generateInNotebook, {
      notebookId,
      type: 'slides',
      instructions,
      revise,
      fileFormat: 'pptx',
    });
    assert.deepEqual(google.sent('reviseSlide'), [[[2], deck.id, [[[1, instructions]]]]]);
    assert.equal(await bytesOf(revised.id), 'bytes of pptx');
  });

  it('refuses a wrong order before any quota is spent', async () => {
    const { reviewer, notebookId, jobs } = await linked();
    for (const [order, message] of [
      [{ type: 'timeline' }, /and not timeline/],
      [{ type: 'audio', options: { storage: '/tmp' } }, /no option storage/],
      [{ type: 'audio', options: { length: 'epic' } }, /one of default, short, long/],
      [{ type: 'video', options: { format: 'cinematic', style: 'anime' } }, /no choice of style/],
      [{ type: 'audio', fileFormat: 'pdf' }, /comes as m4a/],
      [{ type: 'report', options: { format: 'custom' } }, /needs instructions/],
    ])
      await assert.rejects(reviewer.call(notebookRoutes.generateInNotebook, { notebookId, ...order }), message);
    assert.deepEqual(await jobs(), []);
  });

  it('lists, reads, awaits and downloads what was made in NotebookLM itself', async () => {
    const { agent, google, notebook, notebookId, bytesOf, project_id } = await withSource();
    const quiz = google.addArtifact(notebook, { type: 4, variant: 2, status: 2 });
    const failed = google.addArtifact(notebook, { type: 1, status: 4 });
    const reference = { notebookId, id: quiz.id };
    const read = await agent.call(notebookRoutes.readNotebookArtifact, reference);
    assert.deepEqual([read.type, read.status, read.file], ['quiz', 'in_progress', null]);
    assert.equal(
      (await agent.call(notebookRoutes.awaitNotebookArtifact, { ...reference, timeoutSeconds: 0.05 })).status,
      'in_progress',
    );
    const asked = google.sent('listArtifacts').length;
    const waiting = agent.call(notebookRoutes.awaitNotebookArtifact, reference);
    await until(() => google.sent('listArtifacts').length > asked);
    quiz.status = 3;
    assert.equal((await waiting).status, 'completed');

    const download = (more) =>
      agent.call(notebookRoutes.downloadNotebookArtifact, { notebookId, artifactId: quiz.id, ...more });
    const { file } = await download({ fileFormat: 'json' });
    assert.equal(JSON.parse(await bytesOf(file.id)).questions.length, 1);
    assert.deepEqual((await download({ fileFormat: 'json' })).file, file);
    assert.match(await bytesOf((await download({ fileFormat: 'html' })).file.id), /^<div/);
    assert.equal((await agent.call(artifactRoutes.listArtifacts, { project_id })).items.length, 2);
    const { items } = await agent.call(notebookRoutes.listNotebookArtifacts, { notebookId });
    assert.deepEqual(
      items.map((item) => [item.id, item.status, item.file]),
      [
        [quiz.id, 'completed', file],
        [failed.id, 'failed', null],
      ],
    );
    await assert.rejects(download({ artifactId: 'other' }), { code: 'not_found' });
  });

  it('goes on after a restart without ordering again', async () => {
    const { reviewer, google, notebook, notebookId, stop, home } = await withSource();
    google.outcome.artifact = 2;
    const task = await reviewer.call(notebookRoutes.generateInNotebook, { notebookId, type: 'video' });
    await until(() => notebook.artifacts.length && google.sent('listArtifacts').length);
    assert.equal((await reviewer.call(notebookRoutes.readNotebookArtifact, { id: task.taskId })).status, 'in_progress');
    await stop();
    notebook.artifacts[0].status = 3;
    const again = await testBackend({ home, env: google.env });
    assert.equal((await followJob(again.reviewer, task)).kind, 'video');
    assert.equal(notebook.artifacts.length, 1);
  });

  it('finds an order whose reply was lost, and places one that failed again', async () => {
    const { reviewer, google, finish, notebook, notebookId } = await withSource();
    google.spoil('generate', { status: 502, lands: true });
    await finish(notebookRoutes.generateInNotebook, { notebookId, type: 'audio' });
    assert.equal(notebook.artifacts.length, 1);

    google.outcome.artifact = 2;
    const { taskId: id } = await reviewer.call(notebookRoutes.generateInNotebook, { notebookId, type: 'report' });
    (await until(() => notebook.artifacts[1])).status = 4;
    assert.match((await reviewer.call(notebookRoutes.awaitNotebookArtifact, { id })).error, /could not finish/);
    google.outcome.artifact = 3;
    assert.equal((await finish('retryJob', { id })).kind, 'report');
  });
});

import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parse } from 'yaml';
import { followJob } from '../../../src/client/jobs';
import { runBatch } from '../../../src/features/batch/client/run-batch';
import { batchRoutes } from '../../../src/features/batch/protocol/routes';
import { testBackend } from '../../support/backend';
import { user } from '../../support/command';
import { httpAgent } from '../../support/mcp';
import { startModelServer } from '../../support/model-server';
import { docxOf, paragraph, pdfOf } from '../../support/office-files';
import { afterTest, scratchFolder, until } from '../../support/scratch';

const timeout = 'What is the provider timeout?';
const broker = 'Which broker carries the events?';
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));

async function batchBackend(options = {}) {
  const backend = await testBackend(options);
  const notes = [
    await backend.write('Timeout', 'The provider timeout is 30 seconds.'),
    await backend.write('Broker', 'Kafka is the broker that carries the events.'),
  ];
  const file = join(scratchFolder(), 'questions.json');
  const folder = join(dirname(file), 'out');
  const { reviewer, project_id } = backend;
  const run = (questions, { signal = undefined, ...more } = {}) => {
    writeFileSync(file, JSON.stringify(questions));
    return runBatch(reviewer, {
      project_id,
      file,
      folder,
      follow: (job) => followJob(reviewer, job, { signal }),
      ...more,
    });
  };
  return { ...backend, notes, folder, run };
}

/** A model that answers the first question and then keeps the client waiting. */
async function stallingModel() {
  const server = await startModelServer(({ user }) =>
    user.includes(broker) ? { end: 'hang' } : 'The provider timeout is 30 seconds [1].',
  );
  afterTest(server.close);
  return { server, model: { provider: 'openai' as const, name: 'stand-in', url: server.url } };
}

describe('A batch', () => {
  it('runs from the built command, on PDF and Word files, into nblm-answer-v1 files', async () => {
    const cwd = scratchFolder({
      'docs/spec.pdf': pdfOf([['Cover'], ['The provider timeout is 30 seconds.']]),
      'docs/events.docx': await docxOf(paragraph('Kafka is the broker that carries the events.')),
      'docs/page.html': '<h1>Hosting</h1><p>It runs in Frankfurt.</p>',
      'faq.txt': `${timeout}\n${broker}\nWho owns the moon?\n`,
    });
    const { json: holdover, holdover: raw } = user({ cwd });
    assert.equal((await holdover(['import', 'docs'])).added, 3);
    const { total, found, files } = await holdover(['batch', 'faq.txt']);
    assert.deepEqual([total, found], [3, 2]);
    assert.equal(files[0].markdown, join(cwd, 'faq-answers', '001-what-is-the-provider-timeout.md'));

    const { type, version, question, answer, citations, metadata } = json(files[0].sidecar);
    assert.deepEqual([type, version, question, answer.format], ['nblm-answer', '1.0', timeout, 'markdown']);
    const [{ marker, number, source_name, source_text, page }] = citations;
    assert.deepEqual(
      [marker, number, source_name, source_text, page],
      ['[1]', 1, 'spec', 'The provider timeout is 30 seconds.', 2],
    );
    assert.deepEqual([metadata.citations_count, metadata.source_names], [1, ['spec']]);
    assert.match(
      readFileSync(files[0].markdown, 'utf8'),
      /## Answer\n\n.*30 seconds.*\n\n## Sources\n\n### \[1\] spec\n\n> The.*\n\ndocs\/spec.pdf, page 2/,
    );
    assert.deepEqual(json(files[2].sidecar).citations, []);

    assert.match((await raw(['batch', 'faq.txt'])).stdout, /^0 asked, 3 kept/);
    assert.equal((await holdover(['import', 'faq-answers'])).added, 0);
    const missing = await raw(['batch', 'none.txt']);
    assert.deepEqual([missing.status, missing.stderr], [1, 'holdover: Cannot read none.txt: there is no such file.\n']);
  });

  it('gives every question a safe file of its own, and exact front matter', async () => {
    const { run, folder } = await batchBackend();
    const questions = [
      '../../etc/passwd',
      'CON',
      'no',
      'Fix: "retry" #2',
      '🚀',
      '数据库'.repeat(200),
      'API',
      'api',
      'a\\b:c*?',
      '--- x',
    ];
    const { files } = await run(questions);
    assert.equal(readdirSync(folder).length, questions.length * 2);
    for (const [at, { markdown }] of files.entries()) {
      assert.match(basename(markdown), /^\d{3}-[\p{L}\p{N}-]{1,50}\.md$/u);
      assert.equal(parse(readFileSync(markdown, 'utf8').split(/^---$/m)[1], { version: '1.1' }).title, questions[at]);
    }
  });

  it("answers only what is new, lost or cut off, and overwrites none of the user's files", async () => {
    const { run, folder } = await batchBackend();
    const { files } = await run([timeout, broker, 'Why?']);
    writeFileSync(files[0].markdown, 'Edited.');
    rmSync(files[1].markdown);
    writeFileSync(files[2].sidecar, '{"type":');
    writeFileSync(join(folder, '004-new.md'), 'Mine.');

    const again = await run([broker, timeout, 'Why?', 'New?', 'New?']);
    assert.deepEqual([again.answered, again.kept, readdirSync(folder).length], [3, 1, 9]);
    assert.deepEqual(
      [files[0].markdown, join(folder, '004-new.md')].map((path) => readFileSync(path, 'utf8')),
      ['Edited.', 'Mine.'],
    );
    await run([timeout], { fresh: true });
    assert.match(readFileSync(files[0].markdown, 'utf8'), /30 seconds/);
  });

  it('keeps the answers it had when it is stopped, and forgets them with their note', async () => {
    const { run, folder, reviewer, notes } = await batchBackend();
    const { server, model } = await stallingModel();
    const stop = new AbortController();
    const stopped = assert.rejects(run([timeout, broker], { model, signal: stop.signal }), { code: 'cancelled' });
    await server.request(1);
    stop.abort();
    await stopped;
    assert.equal(json(join(folder, '001-what-is-the-provider-timeout.json')).metadata.model, 'stand-in');
    const { answered, kept } = await run([timeout, broker]);
    assert.deepEqual([answered, kept], [1, 1]);

    await reviewer.call('forgetNote', { id: notes[0].id });
    assert.deepEqual(
      (await reviewer.call('listJobs', {})).items.map(({ status }) => status),
      ['done'],
    );
  });

  it('goes on after a restart of the backend, without asking again', async () => {
    const { server, model } = await stallingModel();
    const { agent, project_id, home, stop } = await batchBackend({ model });
    const { id } = await agent.call(batchRoutes.startBatch, { project_id, questions: [timeout, broker] });
    await server.request(1);
    await stop();

    const restarted = (await testBackend({ home })).agent;
    await until(async () => (await restarted.call('readJob', { id })).status === 'done');
    const { items } = await restarted.call(batchRoutes.listBatchAnswers, { id });
    assert.deepEqual(
      items.map(({ sidecar }) => [sidecar.question, sidecar.metadata.model]),
      [
        [timeout, 'stand-in'],
        [broker, null],
      ],
    );
    await assert.rejects(restarted.call(batchRoutes.startBatch, { project_id, questions: [timeout], model }), {
      code: 'forbidden',
    });
  });

  it('is a tool for agents, which calls no model', async () => {
    const { url, agent_token } = await batchBackend({ model: (await stallingModel()).model });
    const { call } = await httpAgent(`${url}/mcp?profile=full`, agent_token);
    const { content, structuredContent } = await call('batch', { questions: [timeout, broker] });
    assert.match(content[0].text, /<memory>\nQ: What.*30 seconds.*Q: Which.*Kafka/s);
    assert.equal(structuredContent.result.found, 2);
  });
});

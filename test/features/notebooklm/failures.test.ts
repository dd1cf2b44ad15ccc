import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { notebookRoutes } from '../../../src/features/notebooklm/protocol/routes';
import { testBackend } from '../../support/backend';
import { scratchFolder } from '../../support/scratch';
import { linked } from './support/linked';
import { installFirst } from './support/program';

const question = 'What is the provider timeout?';
const quotaRefusal = [
  8,
  null,
  [['type.googleapis.com/google.internal.labs.tailwind.orchestration.v1.UserDisplayableError', [null, [[1]]]]],
];

/** Asserts that `act` fails with this message, and that local memory is as it was. */
async function assertHarmless({ write, ask, reviewer, project_id }, act, message) {
  await write('Timeout', 'The provider timeout is 90 seconds.');
  const notes = () => reviewer.call('listNotes', { project_id });
  const before = await notes();
  await assert.rejects(act(), (error) => {
    assert.match(error.explanation, message);
    assert.equal(error.code, 'unavailable');
    return true;
  });
  assert.deepEqual(await notes(), before);
  assert.match((await ask(question)).answer, /90 seconds/);
}

/** Another release, which cannot be had from PyPI. */
function otherRelease(version, reply) {
  const script = `console.log(process.argv.includes('--version') ? 'NotebookLM CLI, version ${version}' : ${JSON.stringify(reply)});`;
  const folder = scratchFolder({ 'main.cjs': script });
  const start = `"${process.execPath}" "${join(folder, 'main.cjs')}"`;
  const [name, text] =
    process.platform === 'win32' ? ['notebooklm.cmd', `@${start} %*`] : ['notebooklm', `#!/bin/sh\nexec ${start} "$@"`];
  writeFileSync(join(folder, name), text, { mode: 0o755 });
  return { PATH: folder };
}

describe('When NotebookLM fails', () => {
  installFirst();

  for (const [name, env, message] of [
    ['is missing', () => ({ PATH: scratchFolder() }), /not installed.*pipx install/],
    [
      'is not where the setting says',
      () => ({ HOLDOVER_NOTEBOOKLM_COMMAND: join(scratchFolder(), 'gone') }),
      /gone, which is not a program/,
    ],
    ['is too old', () => otherRelease('0.3.4', '{}'), /0\.3\.4 is too old.*0\.8\.5/],
    [
      'replies in another shape',
      () => otherRelease('0.10.0', '{"items": []}'),
      /does not understand: .*tested with 0\.8\.5/,
    ],
    ['replies without JSON', () => otherRelease('1.0.0', 'Traceback'), /does not understand: Traceback/],
  ]) {
    it(`says that the program ${name}`, async () => {
      const memory = await testBackend({ env: env() });
      const { reviewer, project_id: id } = memory;
      await reviewer.call('editProject', { id, notebook_id: 'abc' });
      await assertHarmless(
        memory,
        () => reviewer.call(notebookRoutes.askNotebook, { notebookId: 'abc', question }),
        message,
      );
      assert.match((await reviewer.call(notebookRoutes.notebookStatus, {})).problem, message);
      const { items, notice } = await reviewer.call(notebookRoutes.listNotebooks, {});
      assert.equal(items.length, 2);
      assert.match(notice, message);
    });
  }

  const asking = ({ agent, notebookId }) => agent.call(notebookRoutes.askNotebook, { notebookId, question });
  const generating = ({ finish, notebookId }) =>
    finish(notebookRoutes.generateInNotebook, { notebookId, type: 'audio' });
  const pulling = ({ finish, project_id: id }) => finish(notebookRoutes.pullFromNotebook, { id });
  const gate = (state) => (google) => Object.assign(google, { gate: state });
  const spoiled = (name, fault) => (google) => google.spoil(name, fault);

  for (const [name, arrange, act, message] of [
    ['the login has expired', gate('expired'), pulling, /login has expired.*notebooklm login/],
    [
      'a profile has no login',
      () => {},
      ({ link }) => link({ profile: 'work' }),
      /not logged in.*notebooklm -p work login/,
    ],
    ['Google cannot be reached', gate('down'), asking, /^Cannot reach NotebookLM/],
    ['questions are throttled', spoiled('ask', { status: 429 }), asking, /quota is used up.*Local memory has no quota/],
    ["the day's questions are used up", spoiled('ask', { refusal: quotaRefusal }), asking, /quota is used up/],
    ["the day's audio is used up", spoiled('generate', { refusal: quotaRefusal }), generating, /quota is used up/],
    [
      "Google's list of sources has changed",
      spoiled('readNotebook', { reply: { sources: 1 } }),
      pulling,
      /could not read Google's reply/,
    ],
    ["Google's answer has changed", spoiled('ask', { reply: [7] }), asking, /could not read Google's reply/],
  ]) {
    it(`says that ${name}`, async () => {
      const world = await linked();
      world.google.addSource(world.notebook, { title: 'Decisions', content: 'The timeout is 30 seconds.' });
      arrange(world.google);
      await assertHarmless(world, () => act(world), message);
    });
  }
});

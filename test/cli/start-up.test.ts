import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testBackend } from '../support/backend';
import { copyBuildTo } from '../support/build-copy';
import { run, user } from '../support/command';
import { scratchFolder } from '../support/scratch';
import { inWorktree } from '../support/worktree';

async function asker() {
  const backend = await testBackend();
  const person = user({ env: { HOLDOVER_URL: backend.url, HOLDOVER_TOKEN: backend.token } });
  await (await inWorktree(backend, person.cwd)).save('Provider timeout', 'The provider timeout is 90 seconds.');
  return person;
}

describe("the command's quick start", () => {
  it('answers and fails alike with and without the parser', async () => {
    const { holdover } = await asker();
    for (const args of [
      ['ask', 'provider', 'timeout'],
      ['ask', 'provider timeout', '--json'],
      ['--json', 'ask', ' '],
    ]) {
      const both = await Promise.all([holdover(args), holdover([...args, '--budget', '2000'])]);
      const [plain, parsed] = both.map((result) => JSON.stringify(result).replace(/\bt_\w+/g, ''));
      assert.equal(plain, parsed);
      assert.match(plain, args.includes(' ') ? /"status":1.*invalid_input/ : /"status":0.*90 seconds/);
    }
  });

  it('keeps compiled code, and runs none that is damaged or from other source', async () => {
    const person = await asker();
    const build = copyBuildTo(scratchFolder());
    const assertAnswers = async (expected) => {
      const { stdout, stderr } = await run(process.execPath, [join(build, 'cli.js'), 'ask', 'timeout'], person);
      assert.match(stdout, expected, stderr);
    };
    await assertAnswers(/Follow up with/);
    const kept = join(person.home, 'compiled', readdirSync(join(person.home, 'compiled'))[0]);
    const written = statSync(kept).mtimeMs;
    await assertAnswers(/Follow up with/);
    assert.equal(statSync(kept).mtimeMs, written);

    for (const damaged of [readFileSync(kept).fill(7, 2_000), readFileSync(kept).subarray(0, 5_000)]) {
      writeFileSync(kept, damaged);
      await assertAnswers(/Follow up with/);
      assert.ok(!readFileSync(kept).equals(damaged));
    }

    // Of the same length, which is all that V8 compares.
    const commands = join(build, 'commands.js');
    writeFileSync(commands, readFileSync(commands, 'utf8').replace('Follow up with', 'Follow on with'));
    await assertAnswers(/Follow on with/);
  });

  it('works where nothing can be kept', async () => {
    const { home, json } = await asker();
    writeFileSync(join(home, 'compiled'), '');
    assert.equal((await json(['ask', 'provider timeout'])).found, true);
  });
});

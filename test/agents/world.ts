import assert from 'node:assert/strict';
import { join } from 'node:path';
import { run, user } from '../support/command';
import { repository, scratchFolder, until } from '../support/scratch';
import { scriptedModel } from './model';
import { installed, programs } from './programs';

const files = {
  'README.md': '# Parcels\n',
  'src/label.js': 'export const labelWidth = 812;\n',
  'migrate.js': "console.error('Error: lock timeout on schema_migrations');\nprocess.exit(1);\n",
};

/** A user with a scratch home, a repository, and these agents on a scripted model. Of this machine they get only PATH. */
export async function world(names) {
  const [root, HOME, model] = [repository(files), scratchFolder({}, 'home'), await scriptedModel()];
  const home = join(HOME, process.platform === 'darwin' ? 'Library/Application Support' : '.local/share', 'holdover');
  const chosen = names.map((name) => programs[name].prepare({ url: model.url, home: HOME, root }));
  const proxies = { HTTP_PROXY: model.url, HTTPS_PROXY: model.url, NO_PROXY: '127.0.0.1' };
  const env = { PATH: process.env.PATH, HOME, HOLDOVER_HOOK_SECONDS: '9', ...proxies };
  const person = user({ cwd: root, home });
  const holdover = (...args) => person.json(args, { env });

  /** Runs one conversation, and returns all that the model was sent at each of its steps. */
  async function converse(name, prompt, steps = [], more = []) {
    const program = programs[name];
    Object.assign(model, { seen: [], steps: [...steps] });
    const options = { cwd: root, env: { ...env, ...chosen[names.indexOf(name)] } };
    const running = run(process.execPath, [installed(program), ...program.args(prompt), ...more], {
      ...options,
      timeout: 120_000,
    });
    const { status, stdout, stderr } = await running;
    assert.deepEqual([status, model.steps, model.seen.length > 0], [0, [], true], stdout + stderr);
    return model.seen;
  }

  async function learn(title, content, ...options) {
    await holdover('checkpoint', '--approve', '--title', title, ...options, content);
    await until(async () => (await holdover('status')).unindexed === 0);
  }
  return { root, home, holdover, converse, learn };
}

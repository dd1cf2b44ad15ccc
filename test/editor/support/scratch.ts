import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { connect } from '../../../src/client/client';
import { collectDocuments } from '../../../src/client/documents';
import { importDocuments } from '../../../src/client/import';
import { findBackend, stopBackend } from '../../../src/client/running-backend';
import { locateWorktree } from '../../../src/client/worktree';
import { Editor, type EditorOptions } from './editor';
import { eventually } from './eventually';
import { installedExtensions } from './installed-extensions';

/** A data folder, workspaces and an editor, all under a path that careless quoting would break. */
export class Scratch {
  private readonly top = realpathSync.native(mkdtempSync(join(tmpdir(), 'holdover-e-')));
  private editor?: Editor;

  readonly folder = join(this.top, "Zoë's work (old)", '支付');
  readonly home = join(this.folder, 'home');
  readonly env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('HOLDOVER_'))),
    HOLDOVER_HOME: this.home,
  };
  readonly client;

  private constructor(private readonly dist: string) {
    this.client = connect({ role: 'reviewer', script: join(dist, 'backend.js'), env: this.env });
  }

  static async create() {
    const extensions = await installedExtensions();
    const installed = readdirSync(extensions).find((name) => name.startsWith('holdover.holdover-')) ?? '';
    return new Scratch(join(extensions, installed, 'dist'));
  }

  write(name: string, files: Record<string, string>) {
    const folder = join(this.folder, name);
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return folder;
  }

  async projectOf(folder: string) {
    return (await this.client.call('locateProject', (await locateWorktree(folder)).locator)).id;
  }

  async import(folder: string) {
    await importDocuments(this.client, await this.projectOf(folder), await collectDocuments(folder, [folder]));
  }

  /** Waits until every note can be found by meaning. */
  async indexed(folder: string) {
    const project_id = await this.projectOf(folder);
    await eventually(async () => {
      const { search, unindexed, notice } = await this.client.call('status', { project_id });
      assert.deepEqual({ search, unindexed }, { search: 'hybrid', unindexed: 0 }, notice);
    });
  }

  async propose(folder: string, payload: { title: string; content: string; [more: string]: unknown }, more = {}) {
    return this.client.call('propose', {
      project_id: await this.projectOf(folder),
      agent_id: 'agent',
      payload,
      ...more,
    });
  }

  /** Runs the installed CLI on the Node that runs the tests, and parses what it prints. */
  cli(cwd: string, ...args: string[]) {
    const options = { cwd, env: this.env, encoding: 'utf8' } as const;
    return JSON.parse(execFileSync(process.execPath, [join(this.dist, 'cli.js'), ...args, '--json'], options));
  }

  backend() {
    return findBackend(this.home);
  }

  async stopBackend() {
    const backend = await this.backend();
    if (backend) await stopBackend(this.home, backend);
  }

  async openEditor({ env, ...options }: Partial<EditorOptions>) {
    this.editor = new Editor({ data: join(this.top, 'data'), env: { ...this.env, ...env }, ...options });
    await this.editor.start();
    return this.editor;
  }

  async screenshot(name: string) {
    const path = join('test-results', `${name.replace(/\W+/g, '-').slice(0, 100)}.png`);
    await this.editor?.page.screenshot({ path, timeout: 5_000 });
  }

  async dispose() {
    await this.editor?.stop();
    this.editor?.driver.close();
    await this.stopBackend();
    rmSync(this.top, { recursive: true, force: true, maxRetries: 10 });
  }
}

/** Gives a suite its scratch, and keeps a screenshot of each test that fails. */
export function inScratch(setUp: (scratch: Scratch) => Promise<void>) {
  let scratch: Scratch | undefined;
  before(async function () {
    // The first run on a machine installs an editor and a browser.
    this.timeout(20 * 60_000);
    scratch = await Scratch.create();
    await setUp(scratch);
  });
  beforeEach(function () {
    this.currentTest?.timeout(360_000);
  });
  afterEach(async function () {
    if (this.currentTest?.state === 'failed') await scratch?.screenshot(this.currentTest.title).catch(() => undefined);
  });
  after(() => scratch?.dispose());
}

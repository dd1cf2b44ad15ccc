import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { isOnPath, requireSystemPackages, run } from '../../../../scripts/lib/editor/programs.mjs';

const isWindows = process.platform === 'win32';
const requirements = join(__dirname, 'requirements.txt');
export const pythonEnv = { PYTHONPATH: __dirname, PYTHONDONTWRITEBYTECODE: '1' };

function requireTools(python) {
  const makesEnvironments = spawnSync(python, ['-c', 'import ensurepip, venv']).status === 0;
  const missing = [...(makesEnvironments ? [] : ['python3-venv']), ...(isOnPath('openssl') ? [] : ['openssl'])];
  try {
    requireSystemPackages(missing);
  } catch (cause) {
    throw new Error(`The NotebookLM tests need ${missing.join(' and ')}.`, { cause });
  }
}

/** The real program from PyPI, in a virtual environment that every worktree shares. */
export function install() {
  const name = `notebooklm-${createHash('sha256').update(readFileSync(requirements)).digest('hex').slice(0, 12)}`;
  const folder = join(process.env.HOLDOVER_BUILD_CACHE || envPaths('holdover', { suffix: '' }).cache, name);
  const inFolder = (program) => (isWindows ? join(folder, 'Scripts', `${program}.exe`) : join(folder, 'bin', program));
  const system = isWindows ? 'python' : 'python3';
  requireTools(system);
  const done = join(folder, 'installed');
  if (!existsSync(done) || !existsSync(inFolder('python'))) {
    run(system, ['-m', 'venv', '--clear', folder]);
    run(inFolder('python'), ['-m', 'pip', 'install', '--disable-pip-version-check', '--requirement', requirements]);
    writeFileSync(done, '');
  }
  return { python: inFolder('python'), launcher: inFolder('notebooklm') };
}

function certify(folder) {
  const [key, certificate] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
  run('openssl', [
    ...'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=stand-in -addext subjectAltName=DNS:*.google.com'.split(
      ' ',
    ),
    ...['-keyout', key, '-out', certificate],
  ]);
  return { certificate, tls: { key: readFileSync(key), cert: readFileSync(certificate) } };
}

async function keepWarm(python, folder) {
  const [script, socket, command] = [join(__dirname, 'warm.py'), join(folder, 'socket'), join(folder, 'notebooklm')];
  const env = { ...pythonEnv, HOME: folder, PYTHONUTF8: '1' };
  const server = spawn(python, [script, 'serve', socket], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const [said] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
  if (!String(said).startsWith('ready')) throw new Error('The notebooklm program did not load.');
  const words = [python, '-SI', script, 'run', socket].map((word) => `'${word.replaceAll("'", `'\\''`)}'`);
  writeFileSync(command, `#!/bin/sh\nexec ${words.join(' ')} "$@"\n`, { mode: 0o755 });
  return command;
}

async function prepare() {
  const { python, launcher } = install();
  const folder = mkdtempSync(join(tmpdir(), 'holdover-test-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return { python, launcher, command: isWindows ? launcher : await keepWarm(python, folder), ...certify(folder) };
}

let prepared: ReturnType<typeof prepare> | undefined;

/** `launcher` is the program as pip installed it. `command` is the same code, already loaded. */
export function realProgram() {
  prepared ??= prepare();
  return prepared;
}

/** For a suite: the first run on a machine installs the program. */
export function installFirst() {
  before(function () {
    this.timeout(600_000);
    return realProgram();
  });
}

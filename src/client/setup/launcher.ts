import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sync as writeFileAtomic } from 'write-file-atomic';
import { homeFolder } from '../../protocol/backend/discovery';

/** One copy of Holdover, and how it is run. */
export interface Installation {
  /** The path of `cli.js`. */
  script: string;
  /** Node, or the editor's own program. */
  runtime: string;
  /** Names the data folder and the embedder. */
  env: NodeJS.ProcessEnv;
  platform: NodeJS.Platform;
}

const purpose = 'Agents start Holdover through this file. Each start of the extension and each set-up rewrites it.';
const gone = 'holdover: Holdover was moved or removed. Open the editor, or run holdover setup again.';

export function thisInstallation(script: string, env: NodeJS.ProcessEnv = process.env): Installation {
  return { script, runtime: process.execPath, env, platform: process.platform };
}

export function launcherPath({ env, platform }: Installation): string {
  return join(homeFolder(env), 'bin', platform === 'win32' ? 'holdover.cmd' : 'holdover');
}

export const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** An editor installs each version of an extension in a folder of its own: what stands before and after the version. */
function aroundVersion(script: string): string[] | undefined {
  return /^(.*[\\/][^\\/]+?-)\d+\.\d+\.\d+[^\\/]*([\\/]dist[\\/]cli\.js)$/.exec(script)?.slice(1);
}

/** A backend with another embedder would index every note again. An address that could hold a key is not written. */
function embedderOf({ HOLDOVER_EMBEDDINGS: kind, HOLDOVER_EMBEDDINGS_MODEL: model }: NodeJS.ProcessEnv): string[][] {
  if (!kind || /[@?#"\r\n]/.test(kind) || /["\r\n]/.test(model ?? '')) return [];
  return [['HOLDOVER_EMBEDDINGS', kind], ...(model ? [['HOLDOVER_EMBEDDINGS_MODEL', model]] : [])];
}

/** It uses nothing but the shell itself, so it works with any PATH. */
function shellScript({ script, runtime, env }: Installation): string {
  const versions = aroundVersion(script)?.map(shellQuoted).join('*');
  const embedder = embedderOf(env).map(([name, value = '']) => `${name}=${shellQuoted(value)}`);
  return [
    '#!/bin/sh',
    `# ${purpose}`,
    `runtime=${shellQuoted(runtime)}`,
    `script=${shellQuoted(script)}`,
    '[ -x "$runtime" ] || runtime=node',
    ...(versions ? [`[ -f "$script" ] || for script in ${versions}; do :; done`] : []),
    `[ -f "$script" ] || { echo ${shellQuoted(gone)} >&2; exit 1; }`,
    `[ -n "$HOLDOVER_HOME" ] || export HOLDOVER_HOME=${shellQuoted(homeFolder(env))}`,
    ...(embedder.length ? [`[ -n "$HOLDOVER_EMBEDDINGS" ] || export ${embedder.join(' ')}`] : []),
    'export ELECTRON_RUN_AS_NODE=1',
    'exec "$runtime" "$script" "$@"',
    '',
  ].join('\n');
}

function batchFile({ script, runtime, env }: Installation): string {
  const literal = (text = ''): string => text.replaceAll('%', '%%');
  const set = ([name, value]: string[]): string => `set "${name}=${literal(value)}"`;
  const [before, after] = aroundVersion(script)?.map(literal) ?? [];
  const embedder = embedderOf(env).map(set);
  const lines = [
    set(['runtime', runtime]),
    set(['script', script]),
    'if not exist "%runtime%" set "runtime=node.exe"',
    ...(before ? [`if not exist "%script%" for /d %%d in ("${before}*") do set "script=%%d${after}"`] : []),
    `if not exist "%script%" (echo ${gone} 1>&2 & exit /b 1)`,
    'if not defined HOLDOVER_HOME set "HOLDOVER_HOME=%~dp0.."',
    ...(embedder.length ? [`if not defined HOLDOVER_EMBEDDINGS (${embedder.join(' & ')})`] : []),
    'set "ELECTRON_RUN_AS_NODE=1"',
    '"%runtime%" "%script%" %*',
    '',
  ];
  // cmd reads this file in the console's code page. chcp would otherwise swallow the agent's first message.
  const codePage = /\P{ASCII}/u.test(lines.join('')) ? ['"%SystemRoot%\\System32\\chcp.com" 65001 >nul <nul'] : [];
  const start = ['@echo off', `rem ${purpose}`, 'setlocal', 'set "NoDefaultCurrentDirectoryInExePath=1"'];
  return [...start, ...codePage, ...lines].join('\r\n');
}

function isWritten(path: string, text: string): boolean {
  try {
    return readFileSync(path, 'utf8') === text;
  } catch {
    return false;
  }
}

/** Points the launcher in the data folder at this installation. Agents' settings name only the launcher. */
export function refreshLauncher(installation: Installation): void {
  const path = launcherPath(installation);
  const text = installation.platform === 'win32' ? batchFile(installation) : shellScript(installation);
  if (isWritten(path, text)) return;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileAtomic(path, text, { mode: 0o700 });
}

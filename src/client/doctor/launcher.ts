import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { protocolVersions } from '../../protocol/agents/mcp';
import { version } from '../../protocol/backend/version';
import { launcherPath } from '../setup';
import { commandsOf } from '../setup/commands';
import type { Examination } from './examination';
import { failed, ok, type Verdict } from './finding';

const timeoutMs = 60_000;
const greeting = {
  jsonrpc: '2.0',
  id: 1,
  method: 'initialize',
  params: { protocolVersion: protocolVersions[0], capabilities: {}, clientInfo: { name: 'holdover-doctor', version } },
};

function versionIn(line: string): string | undefined {
  try {
    return JSON.parse(line).result.serverInfo.version;
  } catch {
    return undefined;
  }
}

/** Starts the command that set-up writes, and never one read from the repository, which anybody may have written. */
export function checkLauncher({ root, installation }: Examination, fix: string): Promise<Verdict> {
  const path = launcherPath(installation);
  if (!existsSync(path)) return Promise.resolve(failed(`Agents start ${path}, which is missing.`, fix));
  const { command, args } = commandsOf(installation).mcp;
  const child = spawn(command, args, { cwd: root, env: installation.env, windowsHide: true });
  let complaint = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaint = (complaint + text).slice(0, 300);
  });
  child.stdin.on('error', () => {}).write(`${JSON.stringify(greeting)}\n`);

  return new Promise((resolve) => {
    const finish = (verdict: Verdict): void => {
      clearTimeout(timer);
      child.stdin.end();
      child.kill();
      resolve(verdict);
    };
    const fail = (reason: string): void => finish(failed(`${path} does not start Holdover: ${reason}`, fix));
    const timer = setTimeout(fail, timeoutMs, 'it gave no answer in time.');
    child.once('error', ({ message }) => fail(message));
    child.once('close', (status) => fail(complaint.trim() || `it ended with status ${status}.`));
    createInterface({ input: child.stdout }).once('line', (line) => {
      const started = versionIn(line);
      if (started) finish(ok(`${path} starts the MCP server of version ${started}.`));
      else fail('what it printed is not MCP.');
    });
  });
}

import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ChatContext, ChatRequestTurn, commands, type LogOutputChannel, Uri, version } from 'vscode';
import { HoldoverError } from '../../protocol/api/errors';
import { type Exchange, exchangesIn } from './exchanges';

/** An earlier editor may ignore the file's name, and ask the user for one. */
const canExportQuietly = version.localeCompare('1.108', 'en', { numeric: true }) >= 0;

async function exported(): Promise<Exchange[]> {
  const folder = await mkdtemp(join(tmpdir(), 'holdover-chat-'));
  try {
    const file = join(folder, 'chat.json');
    await commands.executeCommand('workbench.action.chat.export', Uri.file(file));
    return exchangesIn(await readFile(file, 'utf8'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A participant's history holds only its own turns, while the lesson is usually in those of the coding agent. */
export async function chatSoFar({ history }: ChatContext, log: LogOutputChannel): Promise<Exchange[]> {
  try {
    if (canExportQuietly) return await exported();
  } catch (cause) {
    log.warn(`Only the requests to @holdover could be read: ${HoldoverError.from(cause).message}`);
  }
  return history.flatMap((turn) =>
    turn instanceof ChatRequestTurn && turn.command !== 'checkpoint' ? [{ request: turn.prompt, reply: '' }] : [],
  );
}

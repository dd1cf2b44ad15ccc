import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { RemoteNotebook, Upload } from '../memory/account';
import { checkedId, option, plainFileName, sourceOptions } from './arguments';
import { artifactsOf } from './artifacts';
import { command, type Request, type Session } from './command';
import * as replies from './replies';
import { inEmptyFolder } from './run';

const slowSeconds = 600;
const researchSeconds = 1_800;

/** The last question put to each notebook. Two at once would cross in its one conversation. */
const asking = new Map<string, Promise<unknown>>();

function inTurn<T>(id: string, work: () => Promise<T>): Promise<T> {
  const result = (asking.get(id) ?? Promise.resolve()).then(work);
  asking.set(id, result.then(Boolean, Boolean));
  return result;
}

/** The type is always stated. Left to guess, the program would upload the file that a text happens to name. */
async function sending(upload: Upload, folder: string): Promise<Request> {
  if ('url' in upload) return { args: ['--type=url'], operand: new URL(upload.url).href };
  if ('content' in upload) return { args: ['--type=text'], operand: '-', input: upload.content };
  const name = plainFileName(upload.name);
  await writeFile(join(folder, name), upload.bytes);
  return { args: ['--type=file'], operand: name };
}

export function remoteNotebook(session: Session, id: string): RemoteNotebook {
  const notebook = option('notebook', checkedId(id, 'notebook'));
  const ofRun = (runId: string): string[] => [...notebook, ...option('run-id', runId)];
  return {
    ...artifactsOf(session, notebook),

    contents: () => command(session, replies.contents, { args: ['source', 'list', ...notebook] }),

    addSource: (upload) =>
      inEmptyFolder(async (cwd) => {
        const request = await sending(upload, cwd);
        const args = ['source', 'add', ...notebook, ...request.args, ...option('title', upload.title)];
        return command(session, replies.added, { ...request, args, cwd, seconds: slowSeconds });
      }),

    async removeSource(sourceId) {
      const args = ['source', 'delete', ...notebook, '--yes'];
      await command(session, replies.removed, { args, operand: checkedId(sourceId, 'source') });
    },

    fullText: async (sourceId) =>
      command(session, replies.fullText, {
        args: ['source', 'fulltext', ...notebook],
        operand: checkedId(sourceId, 'source'),
      }),

    // Never `--new`: it deletes the notebook's conversation for good.
    ask: (question, { conversationId, sourceIds }) =>
      inTurn(id, () => {
        const conversation = option('conversation-id', conversationId && checkedId(conversationId, 'conversation'));
        const args = ['ask', ...notebook, ...conversation, ...sourceOptions(sourceIds), '--prompt-file=-'];
        return command(session, replies.answer, { args, input: question, seconds: 270 });
      }),

    startResearch: ({ query, source, mode }) =>
      command(session, replies.researchRun, {
        args: [
          'source',
          'add-research',
          ...notebook,
          `--from=${source}`,
          `--mode=${mode}`,
          '--no-wait',
          '--prompt-file=-',
        ],
        input: query,
      }),

    awaitResearch: (runId) =>
      command(session, replies.findings, {
        args: ['research', 'wait', ...ofRun(runId), ...option('timeout', researchSeconds)],
        seconds: researchSeconds + 120,
      }),

    importResearch: (runId) =>
      command(session, replies.imported, {
        args: ['research', 'import', ...ofRun(runId), ...option('timeout', slowSeconds / 3)],
        seconds: slowSeconds,
      }),
  };
}

import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { maxArtifactBytes } from '../../shared/protocol/artifact-kinds';
import { type ArtifactOrder, NotebookError, type RemoteNotebook } from '../memory/account';
import { factsOfKind, type NotebookKind } from '../protocol/kinds';
import { checkedId, option, sourceOptions } from './arguments';
import { command, type Request, type Session } from './command';
import { changedReply } from './failures';
import * as replies from './replies';
import { inEmptyFolder } from './run';

type Artifacts = Pick<RemoteNotebook, 'artifacts' | 'generate' | 'awaitArtifact' | 'download'>;

/** A cinematic video takes up to 40 minutes. */
const waitSeconds = 3_600;
const transferSeconds = 900;
const anyTable = 'The main facts in the sources, one in each row.';

const commandOf = (kind: NotebookKind): string => kind.replace('_', '-');

function generation({ kind, instructions, sourceIds, language, options, revise }: ArtifactOrder): Request {
  const prompted = (args: string[], input?: string): Request =>
    input ? { args: [...args, '--prompt-file=-'], input } : { args };
  if (revise) {
    const deck = option('artifact', checkedId(revise.artifactId, 'artifact'));
    return prompted(['revise-slide', ...deck, ...option('slide', revise.slide - 1)], instructions);
  }
  const args = [
    commandOf(kind),
    ...sourceOptions(sourceIds),
    ...option('language', language),
    ...Object.entries(options).flatMap(([name, value]) => option(name, value)),
  ];
  // This one command waits for its result.
  if (kind === 'mind_map')
    return { args: [...args, ...option('instructions', instructions)], seconds: transferSeconds };
  // A prompt would replace a briefing, and be ignored in the other set formats.
  if (kind === 'report' && options.format !== 'custom') return { args: [...args, ...option('append', instructions)] };
  return prompted(args, instructions ?? (kind === 'data_table' ? anyTable : undefined));
}

async function readDownload(path: string): Promise<Buffer> {
  const size = (await stat(path).catch(() => undefined))?.size;
  if (!size) throw changedReply('it reported a download, but the file is missing or empty.');
  if (size <= maxArtifactBytes) return readFile(path);
  const message = `The file is over the limit of ${maxArtifactBytes / 1e6} MB.`;
  throw new NotebookError('blocked', message, 'Download it from NotebookLM itself.', 'too_large');
}

export function artifactsOf(session: Session, notebook: string[]): Artifacts {
  return {
    artifacts: () => command(session, replies.artifacts, { args: ['artifact', 'list', ...notebook] }),

    async generate(order) {
      const { args, ...request } = generation(order);
      const reply = order.kind === 'mind_map' ? replies.mindMap : replies.generation;
      return command(session, reply, { ...request, args: ['generate', ...args, ...notebook] });
    },

    async awaitArtifact(id) {
      await command(session, replies.finished, {
        args: ['artifact', 'wait', ...notebook, ...option('timeout', waitSeconds)],
        operand: checkedId(id, 'artifact'),
        seconds: waitSeconds + 120,
      });
    },

    download: (id, kind, format) =>
      inEmptyFolder(async (cwd) => {
        const operand = `artifact.${format}`;
        const choice =
          factsOfKind(kind).files.length > 1 ? option('format', format === 'md' ? 'markdown' : format) : [];
        const args = [
          'download',
          commandOf(kind),
          ...notebook,
          ...option('artifact', checkedId(id, 'artifact')),
          ...choice,
        ];
        const { artifact } = await command(session, replies.downloaded, {
          args,
          operand,
          cwd,
          seconds: transferSeconds,
        });
        return { title: artifact.title, bytes: await readDownload(join(cwd, operand)) };
      }),
  };
}

import { readFileSync, statSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from '../../../client/client';
import { HoldoverError } from '../../../protocol/api/errors';
import { limits } from '../../../protocol/api/limits';
import type { InputOf } from '../../../protocol/api/routes';
import type { Job } from '../../../protocol/jobs/job';
import type { BatchAnswer, BatchResult } from '../protocol/batch';
import { batchLimits } from '../protocol/limits';
import { batchRoutes } from '../protocol/routes';
import { AnswerFolder } from './answer-folder';

export interface BatchOptions
  extends Pick<InputOf<typeof batchRoutes.startBatch>, 'project_id' | 'source_ids' | 'budget' | 'model'> {
  file: string;
  folder: string;
  encoding?: string;
  /** Also answer the questions that the folder already has an answer to. */
  fresh?: boolean;
  /** Shows a job's progress until it ends. */
  follow: (job: Job<BatchResult>) => Promise<unknown>;
}

export interface BatchOutcome {
  folder: string;
  total: number;
  /** In this run. */
  answered: number;
  /** From an earlier run. */
  kept: number;
  found: number;
  files: { question: string; found: boolean; markdown: string; sidecar: string }[];
  warnings: string[];
}

const collectEveryMs = 250;

export const defaultFolderName = (file: string): string => `${parse(file).name}-answers`;

export function batchAsText({ total, answered, kept, found, folder, warnings }: BatchOutcome): string {
  const earlier = kept ? `, ${kept} kept from an earlier run` : '';
  const unsure = found < total ? ` Memory has a sure answer to ${found} of ${total}.` : '';
  return [`${answered} asked${earlier}.${unsure} The results are in ${folder}`, ...warnings].join('\n');
}

/** Turns a file system's error into one that says what was being done. */
function attempt<Result>(failure: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const reasons: Record<string, string> = {
      ENOENT: 'there is no such file',
      EISDIR: 'it is a folder',
      EEXIST: 'it is a file',
    };
    throw new HoldoverError('invalid_input', `${failure}: ${reasons[code] ?? message}.`);
  }
}

function dataOf(file: string): string {
  if (statSync(file).size > limits.fileBytes) throw new Error(`it is over the limit of ${limits.fileBytes / 1e6} MB`);
  return readFileSync(file).toString('base64');
}

/** Hands over each answer as it comes, so that a run that is stopped or fails keeps what it had. */
async function collect(
  client: Client,
  id: string,
  ending: Promise<unknown>,
  take: (answer: BatchAnswer) => void,
): Promise<void> {
  const ended = Promise.allSettled([ending]).then(() => true);
  let taken = 0;
  try {
    for (let isOver = false; !isOver; ) {
      isOver = await Promise.race([ended, sleep(collectEveryMs, false, { ref: false })]);
      const page = { id, cursor: String(taken), limit: batchLimits.questionsPerJob };
      const { items } = await client.call(batchRoutes.listBatchAnswers, page);
      for (const answer of items) take(answer);
      taken += items.length;
    }
  } catch (cause) {
    await client.call('cancelJob', { id }).catch(() => undefined);
    throw cause;
  }
  await ending;
}

/** Answers the questions of a file that the folder has no answer to yet. The backend never sees either path. */
export async function runBatch(client: Client, options: BatchOptions): Promise<BatchOutcome> {
  const { file, folder: path, encoding, fresh, follow, ...request } = options;
  const data = attempt(`Cannot read ${file}`, () => dataOf(file));
  const { questions, warnings } = await client.call(batchRoutes.readQuestions, {
    name: basename(file),
    data,
    encoding,
  });
  const unwritable = `Cannot write to ${path}`;
  const folder = attempt(unwritable, () => new AnswerFolder(path, request.project_id));

  const open = questions
    .map((question, at) => ({ question, number: at + 1 }))
    .filter(({ question }) => fresh || !folder.answerTo(question));
  const notices = new Set(warnings);
  for (let from = 0; from < open.length; from += batchLimits.questionsPerJob) {
    const part = open.slice(from, from + batchLimits.questionsPerJob);
    const job = await client.call(batchRoutes.startBatch, {
      ...request,
      questions: part.map(({ question }) => question),
    });
    await collect(client, job.id, follow(job), (answer) => {
      attempt(unwritable, () => folder.write(part.shift()?.number ?? 0, answer));
      if (answer.sidecar.metadata.notice) notices.add(answer.sidecar.metadata.notice);
    });
  }

  const files = questions.flatMap((question) => {
    const answer = folder.answerTo(question);
    return answer ? { question, ...answer } : [];
  });
  const [total, answered, found] = [questions.length, open.length, files.filter((each) => each.found).length];
  return { folder: path, total, answered, kept: total - answered, found, files, warnings: [...notices] };
}

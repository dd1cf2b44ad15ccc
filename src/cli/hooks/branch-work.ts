import { hash } from 'node:crypto';
import { z } from 'zod';
import { branchAt } from '../../client/git-program';
import type { HookCall } from './call';
import type { Transcript, Use } from './transcript';

/** The branch on which each request and each use of a tool was first seen. */
const seenOn = z.object({ last: z.string().optional(), branches: z.record(z.string(), z.string().nullable()) });
type SeenOn = z.infer<typeof seenOn>;

const mark = 'branches';
const switchTo = /\bgit (?:checkout|switch)(?: -q| --quiet)? ([^\s;&|]+)\s*(?:$|[;&|]|2>)/gm;

const keyOf = (...parts: unknown[]): string => hash('sha256', JSON.stringify(parts)).slice(0, 12);
const switchesTo = (branch: string, { command = '', failed }: Use): boolean =>
  !failed && [...command.matchAll(switchTo)].at(-1)?.[1] === branch;

function parsed(text: string | undefined): SeenOn {
  try {
    return seenOn.parse(JSON.parse(text ?? ''));
  } catch {
    return { branches: {} };
  }
}

/** What the conversation did on the branch that is checked out. A transcript holds its work on every branch. */
export async function workOnBranch({ root, marks }: HookCall, transcript: Transcript): Promise<Transcript> {
  const branch = await branchAt(root);
  const { last, branches } = parsed(marks?.read(mark));
  function isHere(key: string, ifNew: string | null): boolean {
    if (!(key in branches)) branches[key] = ifNew;
    return branches[key] === branch;
  }

  const arrival = transcript.uses.findLastIndex((use) => switchesTo(branch, use));
  const uses = transcript.uses.filter((use, at) => isHere(keyOf(use.id || at), at < arrival ? (last ?? null) : branch));
  const requests = transcript.requests.filter((request) => isHere(keyOf('request', request), branch));
  marks?.write(mark, JSON.stringify({ last: branch, branches }));
  return { ...transcript, uses, requests: requests.length ? requests : transcript.requests };
}

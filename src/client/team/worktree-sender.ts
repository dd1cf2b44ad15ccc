import { hash } from 'node:crypto';
import { HoldoverError } from '../../protocol/api/errors';
import type { SentWorktree, WorktreeNeeds } from '../../protocol/team/sent-worktree';
import { attachedHeader } from '../../protocol/team/worktree-headers';
import { openWorktree } from '../../worktree';
import { type Endpoint, type ReplyBody, send } from '../http';
import { isMcp, type Request } from '../requests';
import { placesOf } from './branch-places';
import { pathsOf, sharedTexts } from './shared-files';

type AnchoredFiles = WorktreeNeeds['anchored'];

interface Body {
  branch?: unknown;
  payload?: { files?: unknown; branch?: unknown };
  params?: { name?: string; arguments?: { files?: unknown; branch?: unknown } };
}

const maxRounds = 6;
const maxDestinations = 5;
const bytesPerRound = 16_000_000;

/** The files that a checkpoint names, and the README, which it may restate. */
function namedIn(request: Request): string[] {
  const { payload, params } = (request.body ?? {}) as Body;
  if (request.route?.name === 'propose') return [...pathsOf(payload?.files), 'README.md'];
  return params?.name === 'checkpoint' ? [...pathsOf(params.arguments?.files), 'README.md'] : [];
}

const mayShowHandover = (request: Request): boolean =>
  isMcp(request) || /^(bootstrap|ask|research|remind|\w+Handovers?)$/.test(request.route?.name ?? '');

function mayTieToBranch(request: Request): boolean {
  const { branch, payload, params } = (request.body ?? {}) as Body;
  return Boolean(branch ?? payload?.branch ?? params?.arguments?.branch);
}

/** As many of these texts as fit in one request, the first ones first. */
function fitting(paths: string[], texts: Map<string, string>): Set<string> {
  let room = bytesPerRound;
  return new Set(
    [...new Set(paths)].filter((path) => {
      room -= Buffer.byteLength(texts.get(path) ?? '');
      return room >= 0;
    }),
  );
}

/** Sends requests together with what a team's backend would otherwise read from this worktree. */
export class WorktreeSender {
  private moves: { of: string; found: SentWorktree['moves'] } | undefined;

  constructor(
    private readonly root: string,
    private needs: WorktreeNeeds,
    private readonly home?: string,
  ) {}

  /** Each file goes as its hash, and as text only to an instance that asks. Undefined if they never all fit. */
  async send(endpoint: Endpoint, request: Request): Promise<ReplyBody | undefined> {
    let wanted = namedIn(request);
    for (let round = 0; round < maxRounds; round++) {
      const checkout = await this.describe(request, wanted, round > 1);
      try {
        const headers = { ...request.headers, [attachedHeader]: request.method };
        return await send(endpoint, { ...request, method: 'POST', headers, body: { checkout, body: request.body } });
      } catch (cause) {
        if (!(cause instanceof HoldoverError) || cause.code !== 'checkout_needed') throw cause;
        const needs = cause.details as WorktreeNeeds;
        this.needs = needs;
        wanted = [...needs.texts, ...wanted];
      }
    }
    return undefined;
  }

  /** `withEveryText` ends the asking when each round reaches another instance. */
  private async describe(request: Request, wanted: string[], withEveryText: boolean): Promise<SentWorktree> {
    const { root } = this;
    const { anchored, branches: marks = [] } = this.needs;
    const worktree = openWorktree(root);
    const known = [...anchored.map(({ path }) => path), ...namedIn(request)];
    const [head, branch, commits, present] = await Promise.all([
      worktree?.head(),
      worktree?.branch(),
      mayShowHandover(request) ? worktree?.commits() : undefined,
      sharedTexts(root, known),
    ]);
    const gone = anchored.filter(({ path }) => !present.has(path));
    const mayBrief = request.route?.name === 'bootstrap' || isMcp(request);
    const changed = ((gone.length > 0 || mayBrief) && (await worktree?.changed())) || [];
    const moves = await this.movesOf(gone, JSON.stringify([head, changed, gone]));
    const destinations = await sharedTexts(
      root,
      moves.flatMap(({ to }) => to),
    );

    const texts = new Map([...present, ...destinations, ...(request.frozen?.texts ?? [])]);
    const inFull = fitting([...wanted, ...(withEveryText ? texts.keys() : [])], texts);
    return {
      head: request.frozen?.head ?? head,
      branch,
      commits,
      branch_mark: request.frozen
        ? request.frozen.branch
        : mayTieToBranch(request)
          ? await worktree?.branches.mark()
          : undefined,
      branches: await placesOf(root, head, marks, this.home),
      changed: changed.filter((path) => texts.has(path)),
      moves: moves.map((move) => ({ ...move, to: move.to.filter((path) => texts.has(path)) })),
      files: [...new Set([...known, ...texts.keys()])].map((path) => {
        const text = texts.get(path);
        return {
          path,
          hash: text === undefined ? null : hash('sha256', text),
          text: inFull.has(path) ? text : undefined,
        };
      }),
    };
  }

  /** Following a file takes several runs of git, so it is done again only when `state` has changed. */
  private async movesOf(gone: AnchoredFiles, state: string): Promise<SentWorktree['moves']> {
    if (this.moves?.of === state) return this.moves.found;
    const worktree = openWorktree(this.root);
    const found = await Promise.all(
      gone.map(async (place) => {
        const to = (await worktree?.movedTo(place.path, place.commit)) ?? [];
        return { ...place, to: to.slice(0, maxDestinations) };
      }),
    );
    this.moves = { of: state, found };
    return found;
  }
}

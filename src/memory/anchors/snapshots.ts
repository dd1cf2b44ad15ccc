import { limits } from '../../protocol/api/limits';
import type { Anchor } from '../../protocol/notes/note';
import type { Worktree } from '../../protocol/notes/worktree';
import type { Memory } from '../memory';
import type { Snapshot, Version } from '../ports/anchor-records';
import { clip } from '../text/clip';
import { termsOf } from '../text/terms';
import { fingerprintOf, type Location } from './fingerprint';
import { locateOnce } from './locating';

/** Where anchored code stands in one worktree. */
export interface AnchorLocation extends Anchor {
  status: Location['status'];
}

const maxCode = 100_000;
const maxVersions = 8;
const leastResemblance = 0.7;

function linesOf(text: string, lines: Anchor['lines']): string {
  return lines
    ? text
        .split('\n')
        .slice(lines[0] - 1, lines[1])
        .join('\n')
    : text;
}

/** The code on these lines. The whole file is redacted first, because a key may start above them. */
export async function codeAt(memory: Memory, text: string, lines: Anchor['lines']): Promise<string> {
  const [{ text: safe } = { text: '' }] = await memory.redact([text]);
  return clip(linesOf(safe, lines), maxCode);
}

/** What an anchor points at now. It has no version if that cannot be read, and is then never checked. */
export async function snapshotOf(
  memory: Memory,
  worktree: Worktree | undefined,
  anchor: Anchor,
  earlier: Version[] = [],
): Promise<Snapshot> {
  const { path, lines } = anchor;
  const text = await worktree?.text(path);
  const code = text === undefined || text.length > limits.anchoredFile ? '' : await codeAt(memory, text, lines);
  if (text === undefined || !code.trim()) return { path, lines, code: '', versions: [] };
  const version = { path, commit: await worktree?.head(), fingerprint: fingerprintOf(text, lines, path) };
  return { path, lines, code, versions: [version, ...earlier].slice(0, maxVersions) };
}

/** Any other file merely differs from one that is gone. It is the same code, edited, only if it has most of its words. */
function resembles(code: string, other: string): boolean {
  const [mine, theirs] = [new Set(termsOf(code)), new Set(termsOf(other))];
  const shared = [...mine].filter((term) => theirs.has(term)).length;
  return shared / Math.max(mine.size, theirs.size, 1) >= leastResemblance;
}

async function locateVersion(
  worktree: Worktree,
  { path, commit, fingerprint }: Version,
  code: string,
): Promise<AnchorLocation> {
  const gone: AnchorLocation = { path, lines: null, status: 'gone' };
  const lookIn = async (candidate: string): Promise<AnchorLocation | undefined> => {
    const text = await worktree.text(candidate);
    return text === undefined ? undefined : { ...gone, path: candidate, ...locateOnce(fingerprint, text, candidate) };
  };
  const here = await lookIn(path);
  if (here) return here;

  let changed: AnchorLocation | undefined;
  for (const candidate of await worktree.movedTo(path, commit)) {
    const there = await lookIn(candidate);
    if (there?.status === 'same') return there;
    if (
      !changed &&
      there?.status === 'changed' &&
      resembles(code, linesOf((await worktree.text(candidate)) ?? '', there.lines))
    )
      changed = there;
  }
  return changed ?? gone;
}

/** The code is the same if it is any version that the note was true of. */
export async function locateAnchor(
  worktree: Worktree,
  { path, lines, code, versions }: Snapshot,
): Promise<AnchorLocation> {
  let latest: AnchorLocation | undefined;
  for (const version of versions) {
    const location = await locateVersion(worktree, version, code);
    if (location.status === 'same') return location;
    latest ??= location;
  }
  return latest ?? { path, lines, status: 'same' };
}

export function locateAnchors(worktree: Worktree, snapshots: Snapshot[]): Promise<AnchorLocation[]> {
  return Promise.all(snapshots.map((snapshot) => locateAnchor(worktree, snapshot)));
}

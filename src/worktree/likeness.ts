import { posix } from 'node:path';
import type { Files } from './files';

/** Trade finding a file among very many new ones against the time that a question waits. */
const maxInspected = 1_000;
const maxCompared = 200;
const maxComparedBytes = 512 * 1024;
/** Moving a file sets its change time, so the latest few are worth a look whatever their names. */
const recentCount = 5;
const recentWeight = 1;
/** The same words under a new name outweigh other words under the same name. */
const contentWeight = 8;

/** Words survive reformatting, which the lines that git compares do not. */
const wordsOf = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu));

function overlap(first: Set<string>, second: Set<string>): number {
  let shared = 0;
  for (const word of first) if (second.has(word)) shared++;
  return shared && shared / (first.size + second.size - shared);
}

function nameLikeness(path: string, other: string): number {
  const [was, is] = [posix.parse(path), posix.parse(other)];
  const place = was.dir === is.dir ? 1 : overlap(wordsOf(was.dir), wordsOf(is.dir));
  return 2 * overlap(wordsOf(was.name), wordsOf(is.name)) + (place + Number(was.ext === is.ext)) / 2;
}

/** The candidates that exist, those most like the file that was at `path` and held `former` first. */
export async function byLikeness(
  files: Files,
  candidates: string[],
  path: string,
  former: string | undefined,
): Promise<string[]> {
  const best = (first: { score: number }, second: { score: number }): number => second.score - first.score;
  const named = candidates.map((candidate) => ({ path: candidate, score: nameLikeness(path, candidate) })).sort(best);
  const inspected = await Promise.all(
    named.slice(0, maxInspected).map(async (file) => ({ ...file, stats: await files.stats(file.path) })),
  );
  const present = inspected.flatMap(({ stats, ...file }) => (stats ? [{ ...file, stats }] : []));

  const latest = present.toSorted((first, second) => second.stats.ctimeMs - first.stats.ctimeMs);
  for (const file of latest.slice(0, recentCount)) file.score += recentWeight;

  if (former) {
    const words = wordsOf(former);
    for (const file of present.sort(best).slice(0, maxCompared)) {
      const text = file.stats.size <= maxComparedBytes ? await files.text(file.path) : undefined;
      if (text) file.score += contentWeight * overlap(words, wordsOf(text));
    }
  }
  return present.sort(best).map((file) => file.path);
}

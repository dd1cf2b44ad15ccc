import { defaults } from '../../protocol/api/limits';
import type { Memory } from '../memory';
import { chooseNotes } from '../notes/choosing';
import { todayOf } from '../notes/ending';
import { Page, pinnedLabel } from './page';
import type { Point } from './points';
import { pointsOf } from './sections';

/** More leaves too little for the hand-over and the notes on the work. */
const pinnedShare = 0.5;
const shortestPoint = 20;

/** The oldest first, so that a new pin never pushes out one that people have come to rely on. */
export async function pinnedPoints(memory: Memory, projectId: string): Promise<Point[]> {
  const pinned = await chooseNotes(memory, projectId, { pinned: true }, { holding_on: todayOf(memory) });
  return pointsOf(memory, projectId, pinnedLabel, pinned.reverse());
}

/**
 * Names every pinned note that the budget has room for, and gives whole those that fit their share.
 * Returns what to tell people, if that is not all of them.
 */
export async function givePinned(page: Page, pinned: Point[]): Promise<string | undefined> {
  const budget = page.room;
  const share = Math.floor(budget * pinnedShare);
  const roomInShare = (): number => share - (budget - page.room);

  for (const point of pinned) if (roomInShare() > shortestPoint) await page.give(point, roomInShare());
  const left = pinned.filter((point) => !page.isWhole(point));
  if (left.length === 0) return undefined;

  left.every((point) => page.list(point));
  const count = `${left.length} of ${pinned.length}`;
  return `The pinned notes outgrow their ${share.toLocaleString('en')} characters of a briefing: ${count} may be cut to a part or a title. Shorten or unpin some.`;
}

/** The same warning for a briefing of the usual size, without making one. */
export async function pinnedOverflow(memory: Memory, projectId: string): Promise<string | undefined> {
  const pinned = await pinnedPoints(memory, projectId);
  return givePinned(new Page(memory, pinned, defaults.budget), pinned);
}

import type { Citation } from '../../protocol/recall/answer';
import { indexLabel } from '../../protocol/recall/briefing-text';
import type { Memory } from '../memory';
import { inFull, inOneLine, type Point, type Wording, wordingOf } from './points';

export const pinnedLabel = 'Pinned rules';

export interface Written {
  text: string;
  citations: Citation[];
  /** The ids of the notes that have a line alone. */
  listed: string[];
}

/** A briefing as it is filled. Its points keep their order, whichever is added first, and nothing passes the budget. */
export class Page {
  /** Null for a point that has a line alone. */
  private readonly shown = new Map<Point, Wording | null>();
  private handover = '';
  private length = 0;

  constructor(
    private readonly memory: Memory,
    private readonly points: Point[],
    private readonly budget: number,
  ) {}

  get room(): number {
    return this.budget - this.length;
  }

  /** Gives a point's words if they take no more than `room`, and says whether it did. */
  async give(point: Point, room = this.room): Promise<boolean> {
    if (this.shown.get(point)) return true;
    const wording = await wordingOf(this.memory, point, this.budget);
    return wording !== undefined && this.set(point, wording, room);
  }

  isWhole(point: Point): boolean {
    return this.shown.get(point)?.isWhole ?? false;
  }

  list(point: Point, room = this.room): boolean {
    return this.shown.has(point) || this.set(point, null, room);
  }

  /** It stands after the pinned rules. `text` gets the characters that it may take. */
  handOver(share: number, text: (room: number) => string): void {
    this.handover = text(Math.floor(this.room * share) - '\n\n'.length);
    this.length = this.written().text.length;
  }

  written(): Written {
    const sections = new Map<string, string[]>([[pinnedLabel, []]]);
    const [citations, listed, index]: [Citation[], string[], string[]] = [[], [], []];
    for (const point of this.points) {
      const wording = this.shown.get(point);
      if (wording === undefined) continue;
      const { label, note } = point;
      const lines = wording || label === pinnedLabel ? (sections.get(label) ?? []) : index;
      if (lines !== index) sections.set(label, lines);
      if (wording) citations.push({ ...wording.hit, n: citations.length + 1 });
      else listed.push(note.id);
      lines.push(wording ? inFull(note, wording, citations.length) : inOneLine(note));
    }

    const [pinned, ...rest] = [...sections, [indexLabel, index] as const].map(
      ([label, lines]) => lines.length > 0 && [`**${label}**`, ...lines].join('\n'),
    );
    return { text: [pinned, this.handover, ...rest].filter(Boolean).join('\n\n'), citations, listed };
  }

  private set(point: Point, wording: Wording | null, room: number): boolean {
    const before = this.shown.get(point);
    this.shown.set(point, wording);
    const { text, citations } = this.written();
    const quoted = citations.reduce((sum, { excerpt }) => sum + excerpt.length, 0);
    const fits = text.length - this.length <= Math.min(room, this.room) && quoted <= this.budget;
    if (fits) this.length = text.length;
    else if (before === undefined) this.shown.delete(point);
    else this.shown.set(point, before);
    return fits;
  }
}

import type { Citation, Hit } from '../../../../protocol/recall/answer';
import { describeHit, describePlace } from '../../../../protocol/recall/plain-text';
import type { Fact } from '../outline';
import { oneLine } from '../reading/plain';

export const keyOf = ({ note_id, lines, excerpt }: Hit): string => `${note_id}:${lines}:${excerpt}`;

export const describeSource = (citation: Citation): string => oneLine(describeHit(citation));

/** A citation's number with its file, or else with its note's title. */
export const citedPlace = (citation: Citation): string =>
  `[${citation.n}] ${oneLine(describePlace(citation) ?? `${citation.title} (note ${citation.note_id})`)}`;

/** An artifact's citations, numbered in the order of their first use. */
export class Sources {
  private readonly known = new Map<string, Citation>();

  get all(): Citation[] {
    return [...this.known.values()];
  }

  of({ sources }: Fact): Citation[] {
    return sources.map((hit) => {
      const citation = this.known.get(keyOf(hit)) ?? { ...hit, n: this.known.size + 1 };
      this.known.set(keyOf(hit), citation);
      return citation;
    });
  }

  marks(fact: Fact): string {
    return this.of(fact)
      .map(({ n }) => `[${n}]`)
      .join(' ');
  }
}

import type { LabelledProposal } from '../readers/lessons';
import { type Share, shareOf } from './share';

/** A proposal, with the names of its similar notes and the codes of its warnings. */
export interface Vetted extends LabelledProposal {
  similar: string[];
  codes: string[];
}

export type LessonScores = Record<'shown' | 'first' | 'labelled' | 'wrong', Share>;

const labels = ['duplicate', 'conflict', 'in_repository'];

export const hasCounterpart = ({ label }: Vetted): boolean => label !== 'new';
export const isShown = ({ of, similar }: Vetted): boolean => similar.slice(0, 3).includes(of ?? '');
export const isMislabelled = ({ label, codes }: Vetted): boolean =>
  codes.some((code) => labels.includes(code) && code !== label);

export function scoreLessons(proposals: Vetted[]): LessonScores {
  const known = proposals.filter(hasCounterpart);
  return {
    shown: shareOf(known, isShown),
    first: shareOf(known, ({ of, similar }) => similar[0] === of),
    labelled: shareOf(known, ({ label, codes }) => codes.includes(label)),
    wrong: shareOf(proposals, isMislabelled),
  };
}

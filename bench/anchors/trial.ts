import { fingerprintOf, type Location, locate } from '../../src/memory/anchors/fingerprint';
import type { Version } from './history';
import type { Range } from './ranges';
import type { Truth } from './truth';

export interface Trial {
  before: Version;
  after: Version;
  range: Range;
  truth: Truth;
  found: Location;
}

export function runTrial(before: Version, after: Version, range: Range, truth: Truth): Trial {
  const found = locate(fingerprintOf(before.text, range, before.path), after.text, after.path);
  return { before, after, range, truth, found };
}

export const isRealChange = ({ truth }: Trial): boolean => truth.change === 'edited' || truth.change === 'deleted';
export const isFlagged = ({ found }: Trial): boolean => found.status !== 'same';

export function describeTrial({ before, after, range, truth, found }: Trial): string {
  const quote = ({ text }: Version, [first, last]: Range, sign: string): string[] =>
    text
      .split('\n')
      .slice(first - 1, last)
      .map((line) => `  ${sign} ${line}`);
  return [
    `MISS ${before.path}:${range.join('-')} is ${truth.change}, found ${JSON.stringify(found)}`,
    ...quote(before, range, '-'),
    ...(truth.lines ? quote(after, truth.lines, '+') : []),
  ].join('\n');
}

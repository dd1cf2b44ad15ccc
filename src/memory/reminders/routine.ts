import { posix } from 'node:path';
import { termsOf } from '../text/terms';

/** What shells and test runners print whatever went wrong. */
const runnerTerms = termsOf(`test spec fail failed failure pass error assert assertion AssertionError expect expected
  received actual exit code status bash zsh sh`);
/** Such as "1 failed, 40 passed, 2 warnings in 0.3s". */
const tally =
  /^\W*(?:[\w ]{1,14}[: ] *)?\d+ (?:failed|passed|failing|passing|skipped)\b(?! to\b)|^exit (?:code|status):? \d+$/i;
/** What may stand before a program's name. */
const launcher =
  /^(?:\w+=.*|-.*|sudo|env|time|npx|bunx|uvx?|poetry|pipenv|bundle|python[\d.]*|npm|pnpm|yarn|run|exec)$/;

export const isTally = (line: string): boolean => tally.test(line);

/** The terms that any failure of this command has, and that so say nothing about this one. */
export function routineTermsOf(command: string): Set<string> {
  const programs = command.split(/[;&|\n]+/).flatMap((step) => {
    const words = step.trim().split(/\s+/);
    const at = words.findIndex((word) => !launcher.test(word));
    // A script of the project's own is a subject.
    return (at < 0 ? words : words.slice(0, at + 1))
      .map((word) => posix.basename(word))
      .filter((word) => /^\w+$/.test(word));
  });
  return new Set([...runnerTerms, ...termsOf(programs.join(' '))]);
}

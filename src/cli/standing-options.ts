import type { Command } from 'commander';
import type { StandingChange } from '../protocol/notes/standing';

export interface StandingOptions {
  pin?: boolean;
  personal?: boolean;
  expires?: string | false;
  branch?: boolean;
}

/** The options that set a note's standing. */
export const withStandingOptions = (command: Command): Command =>
  command
    .option('--pin', 'put it in every briefing')
    .option('--personal', 'make it yours, in all your projects')
    .option('--expires <YYYY-MM-DD>', 'the last day on which it holds');

export const withBranchOption = (command: Command): Command =>
  command.option('--branch', 'keep it to this branch until that is merged');

/** Added after those, so that an option which is not given stays undefined. */
export const withClearingOptions = (command: Command): Command =>
  command
    .option('--no-pin', 'not in every briefing')
    .option('--no-personal', "the project's, and not yours alone")
    .option('--no-expires', 'with no last day')
    .option('--no-branch', 'on every branch');

export function standingIn({ pin, personal, expires, branch }: StandingOptions): StandingChange {
  return { pinned: pin, personal, expires: expires === false ? null : expires, branch };
}

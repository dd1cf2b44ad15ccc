import { join } from 'node:path';
import type * as Commander from 'commander';
import { type Client, connect } from '../client/client';
import { type LocatedWorktree, locateWorktree, rootOf } from '../client/worktree';
import type { Project } from '../protocol/projects/project';
import { print } from './terminal';

export const backendScript = join(__dirname, 'backend.js');

/** One run of a command: its backend, its project and its way of printing. */
export class Invocation {
  readonly client: Client;
  readonly options: { project?: string; json?: boolean };
  private opened: Promise<LocatedWorktree> | undefined;

  constructor(command: { optsWithGlobals(): Invocation['options'] }) {
    this.options = command.optsWithGlobals();
    this.client = connect({ role: 'reviewer', script: backendScript }).inWorktree(rootOf(process.cwd()));
  }

  worktree(): Promise<LocatedWorktree> {
    this.opened ??= locateWorktree(process.cwd());
    return this.opened;
  }

  async project(): Promise<Project> {
    const { project } = this.options;
    if (project !== undefined) return this.client.call('findProject', { project });
    return this.client.call('locateProject', (await this.worktree()).locator);
  }

  async projectId(): Promise<string> {
    return (await this.project()).id;
  }

  /** Prints the route's shape with `--json`, and otherwise the text. */
  show(result: object, text: string): void {
    if (this.options.json) process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
    else print(text);
  }
}

/** Parses an option that takes a whole number in a range. */
export function wholeNumber(min: number, max: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    // Loaded only here, so that a command which needs no parser does not pay for one.
    const { InvalidArgumentError } = require('commander') as typeof Commander;
    throw new InvalidArgumentError(`It takes a whole number from ${min} to ${max}.`);
  };
}

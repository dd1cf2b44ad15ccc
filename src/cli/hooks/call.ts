import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Client, connect } from '../../client/client';
import { locateWorktree, rootOf } from '../../client/worktree';
import type { Reminder, ReminderRequest } from '../../protocol/agents/reminder';
import { homeFolder, mayHaveMemory, serverFile } from '../../protocol/backend/discovery';
import { isInside } from '../../protocol/notes/paths';
import type { HookInput } from './input';
import { SessionMarks } from './session-marks';

export interface HookSettings {
  /** As the hook's command names it. */
  agent?: string;
  /** The hook is in the user's settings, and so runs in every folder. It starts no memory in one. */
  user?: boolean;
  project?: string;
  /** The path of `backend.js`. */
  script: string;
}

export interface Deadline {
  secondsLeft(): number;
  /** Says that a backend has answered. */
  extend(): void;
}

/** About how long a backend takes to start and search by keyword. */
const startSeconds = 1.4;
/** Marks a conversation whose folder has personal notes alone, and so is not found by its locator. */
const personalOnly = 'personal only';

/** Outside git a project is one folder, and the agent's shell may have moved below it. */
function folderOf(cwd: string): string {
  const root = rootOf(cwd);
  const opened = process.env.CLAUDE_PROJECT_DIR;
  if (existsSync(join(root, '.git')) || !opened || !existsSync(opened)) return root;
  return isInside(rootOf(opened), root) ? rootOf(opened) : root;
}

/** One run of a hook: its folder, its conversation and its backend. */
export class HookCall {
  readonly cwd: string;
  readonly root: string;
  readonly client: Client;
  readonly marks: SessionMarks | undefined;
  private found: Promise<string | undefined> | undefined;
  private hasPersonalNotes = false;

  constructor(
    readonly input: HookInput,
    readonly settings: HookSettings,
    private readonly deadline: Deadline,
  ) {
    this.cwd = input.cwd && existsSync(input.cwd) ? input.cwd : process.cwd();
    this.root = folderOf(this.cwd);
    this.client = connect({ role: 'agent', script: settings.script }).inWorktree(this.root);
    this.marks = input.conversation ? new SessionMarks(input.conversation) : undefined;
  }

  /** Undefined for a folder in which nothing is to be saved. */
  projectId(): Promise<string | undefined> {
    this.found ??= this.findProject().finally(() => this.deadline.extend());
    return this.found;
  }

  /** Personal notes hold in a folder without memory too. Its project stays unlisted, since nothing is saved to it. */
  async projectToRead(): Promise<string | undefined> {
    const known = await this.projectId();
    if (known || !this.hasPersonalNotes) return known;
    this.marks?.claim(personalOnly);
    return (await this.client.call('locateProject', (await locateWorktree(this.root)).locator)).id;
  }

  /** The context for one occasion. With the user's own backend this is a single request, which creates no project. */
  async remind(occasion: Pick<ReminderRequest, 'prompt' | 'failure' | 'files'>): Promise<Reminder['context']> {
    if (this.settings.user && !mayHaveMemory()) return '';
    const { HOLDOVER_URL, HOLDOVER_DATABASE_URL } = process.env;
    const isStarting = !HOLDOVER_URL && !existsSync(serverFile(homeFolder()));
    const seconds = this.deadline.secondsLeft() - (isStarting ? startSeconds : 0);
    // A team's backend reads no disk, and is sent the files only of a project that the client knows.
    const needsId =
      HOLDOVER_URL || HOLDOVER_DATABASE_URL || this.settings.project !== undefined || this.marks?.has(personalOnly);
    const project_id = needsId ? await this.projectToRead() : undefined;
    if (needsId && !project_id) return '';
    const reminder = await this.client.call('remind', {
      ...(project_id ? { project_id } : { locator: (await locateWorktree(this.root)).locator }),
      ...occasion,
      conversation_id: this.input.conversation,
      subagent_id: this.input.subagent,
      agent_id: this.input.agent,
      patience_ms: Math.max(0, Math.round(seconds * 600)),
    });
    return reminder.context;
  }

  private async findProject(): Promise<string | undefined> {
    const { project, user } = this.settings;
    if (project !== undefined) return (await this.client.call('findProject', { project })).id;
    if (user && !mayHaveMemory()) return undefined;
    const { locator } = await locateWorktree(this.root);
    // Quicker than locating it, which also counts all that it holds.
    const { project_id, has_personal_notes = false } = await this.client.call('knownProject', locator);
    this.hasPersonalNotes = has_personal_notes;
    if (project_id || user) return project_id ?? undefined;
    return (await this.client.call('locateProject', locator)).id;
  }
}

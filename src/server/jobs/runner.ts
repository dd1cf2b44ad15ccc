import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { moveJob, type NewJob, queueJob } from '../../memory/jobs/jobs';
import type { Memory } from '../../memory/memory';
import type { JobRecord } from '../../memory/ports/job-records';
import type { Role } from '../../memory/values/role';
import { HoldoverError } from '../../protocol/api/errors';
import type { Job } from '../../protocol/jobs/job';
import type { ModelEndpoint } from '../../protocol/models/model';
import { memoryForJob } from '../access/access';
import { failure } from '../calls/failures';
import type { Settings } from '../home/settings';
import type { JobKind, JobRun } from './kind';

export interface RunnerOptions {
  memory: Memory;
  settings: Settings;
  model?: ModelEndpoint;
  kinds: JobKind[];
  isTeam: boolean;
  /** How long a job stays with an instance that has gone silent. */
  leaseMs?: number;
}

interface Run {
  job: JobRecord;
  controller: AbortController;
  ended: Promise<unknown>;
}

const defaultLeaseMs = 20_000;
const maxAtOnce = 8;
/** A job that takes the backend down with it must not do so for ever. */
const maxDeaths = 3;
const stopping = new HoldoverError('unavailable', 'The backend is stopping.');

/** Runs stored jobs. A lease gives each to one instance at a time, and to another if that one dies. */
export class JobRunner {
  private readonly runs = new Set<Run>();
  private readonly models = new Map<string, ModelEndpoint>();
  private readonly leaseMs: number;
  private timer: NodeJS.Timeout | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: RunnerOptions) {
    this.leaseMs = options.leaseMs ?? defaultLeaseMs;
  }

  get isBusy(): boolean {
    return this.runs.size > 0;
  }

  /** A backend that is alone with its database knows that every lease there is a dead one's. */
  async begin(isAlone: boolean): Promise<void> {
    const { store } = this.options.memory;
    const held = isAlone ? (await store.jobs.list({ status: 'running', limit: 1_000 })).items : [];
    for (const job of held) await store.transaction((tx) => tx.jobs.update(job, { lease_until: '' }));
    this.timer = setInterval(() => this.wake(), this.leaseMs / 10).unref();
    await this.wake();
  }

  async start<Input, Result extends object, State>(
    kind: JobKind<Input, Result, State>,
    given: NewJob<Input>,
    { memory, role, model }: { memory: Memory; role: Role; model?: ModelEndpoint },
  ): Promise<Job<Result>> {
    const job = await this.inTurn(async () => {
      const queued = await memory.store.transaction((tx) => queueJob(memory, tx, { ...given, kind: kind.name, role }));
      if (model) this.models.set(queued.id, model);
      return queued;
    });
    await this.wake();
    return job as Job<Result>;
  }

  /** Looks at the stored jobs now: lets go of cancelled ones, renews leases and takes up what is due. */
  async wake(): Promise<void> {
    await this.inTurn(async () => {
      for (const run of [...this.runs]) await this.renew(run);
      while (this.timer && this.runs.size < maxAtOnce && (await this.takeNext()));
    }).catch(failure);
  }

  /** Puts the jobs under way back in the queue. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.turn;
    for (const { controller } of this.runs) controller.abort(stopping);
    await Promise.all([...this.runs].map(({ ended }) => ended));
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  private leaseEnd(): string {
    return new Date(Date.now() + this.leaseMs).toISOString();
  }

  private async write({ job, controller }: Omit<Run, 'ended'>, changes: Partial<JobRecord>): Promise<void> {
    const isHeld = await this.options.memory.store.transaction((tx) => tx.jobs.update(job, changes));
    if (!isHeld) controller.abort(new HoldoverError('cancelled', 'Cancelled.'));
  }

  private renew(run: Run): Promise<void> {
    return this.write(run, { lease_until: this.leaseEnd() });
  }

  private async takeNext(): Promise<boolean> {
    const { store } = this.options.memory;
    const due = await store.jobs.nextDue(new Date().toISOString());
    if (!due) return false;
    const deaths = due.deaths + Number(due.status === 'running');
    const claim = { status: 'running', holder: randomUUID(), lease_until: this.leaseEnd(), deaths } as const;
    // While this waited for its turn to write, the holder may have renewed its lease, or another run saved more.
    const isTaken = await store.transaction(
      async (tx) => isDeepStrictEqual(await tx.jobs.get(due.id), due) && tx.jobs.update(due, claim),
    );
    if (!isTaken) return true;

    const held = { job: { ...due, ...claim }, controller: new AbortController() };
    const ended = this.carryOut(held)
      .catch(failure)
      .finally(() => {
        this.runs.delete(run);
        if (this.timer) void this.wake();
      });
    const run = { ...held, ended };
    this.runs.add(run);
    return true;
  }

  private async carryOut(run: Omit<Run, 'ended'>): Promise<void> {
    const { job, controller } = run;
    const memory = { ...this.options.memory, actor: job.actor ?? undefined };
    const outcome = await this.work(run).then(
      (result) => ({ status: 'done', result: result as Job['result'], state: null }) as const,
      (cause) =>
        controller.signal.reason === stopping
          ? ({ status: 'queued' } as const)
          : ({ status: 'failed', ...failure(controller.signal.reason ?? cause).toBody() } as const),
    );
    this.models.delete(job.id);
    // Forgetting a note or deleting the project may have taken the job away.
    await memory.store.transaction(async (tx) => (await tx.jobs.get(job.id)) && moveJob(memory, tx, job, outcome));
  }

  private async work(run: Omit<Run, 'ended'>): Promise<object> {
    const memory = await memoryForJob(this.options.memory, run.job.actor, this.options.isTeam);
    const { job, controller } = run;
    const { signal } = controller;
    const kind = this.options.kinds.find(({ name }) => name === job.kind);
    if (!kind) throw new HoldoverError('newer_format', `This release has no job ${job.kind}.`, 'Update Holdover.');
    if (job.deaths >= maxDeaths)
      throw new HoldoverError('internal', `The backend died ${job.deaths} times while it ran this job.`);

    const write = async (changes: Partial<JobRecord>): Promise<void> => {
      signal.throwIfAborted();
      await this.write(run, changes);
      signal.throwIfAborted();
    };
    const context: JobRun = {
      id: job.id,
      project_id: job.project_id,
      role: job.role,
      state: job.state,
      memory,
      signal,
      settings: this.options.settings,
      model: this.models.get(job.id) ?? this.options.model,
      progress: (message, done = 0, total) => write({ progress: { message, done, total: total ?? null } }),
      save: (state) => write({ state }),
    };
    const late = new HoldoverError(
      'unavailable',
      `The job did not finish within ${kind.timeoutMs / 1_000} seconds.`,
      `\`holdover jobs retry ${job.id}\` goes on from where it was.`,
    );
    const timer = setTimeout(() => controller.abort(late), kind.timeoutMs);
    const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    return Promise.race([kind.run(job.input, context), aborted]).finally(() => clearTimeout(timer));
  }
}

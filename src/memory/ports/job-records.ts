import type { Page } from '../../protocol/api/fields';
import type { Job, JobQuery } from '../../protocol/jobs/job';
import type { Role } from '../values/role';

export interface JobRecord extends Job {
  /** Of whoever started it. The job may do no more than they could. */
  role: Role;
  actor: string | null;
  input: unknown;
  /** What it last saved in order to resume. */
  state: unknown;
  /** The run that holds it, until `lease_until`. */
  holder: string | null;
  lease_until: string | null;
  /** How often a run died while holding it. */
  deaths: number;
}

export interface JobRecords {
  get(id: string): Promise<JobRecord | undefined>;
  /** Newest first. */
  list(query: JobQuery): Promise<Page<JobRecord>>;
  /** The oldest that is queued, or whose lease ran out before `now`. */
  nextDue(now: string): Promise<JobRecord | undefined>;
  insert(job: JobRecord): Promise<void>;
  /** Writes only if the job still has this status and holder, and says whether it did. */
  update(seen: Pick<JobRecord, 'id' | 'status' | 'holder'>, changes: Partial<JobRecord>): Promise<boolean>;
  removeEndedBefore(time: string): Promise<void>;
}

import type { InputOf, OutputOf, RouteRef } from '../../protocol/api/routes';
import type { Installation } from '../setup';
import type { Verdict } from './finding';

/** What the checks work with. */
export interface Examination {
  /** The top of the repository. */
  root: string;
  installation: Installation;
  /** No outside service is sent a request. */
  offline?: boolean;
  /** Calls the backend, within a time limit. */
  call<Ref extends RouteRef>(route: Ref, input: InputOf<Ref>): Promise<OutputOf<Ref>>;
}

export interface Check {
  id: string;
  run(examination: Examination): Promise<Verdict>;
  /** For a failure that names no remedy. */
  fix: string;
}

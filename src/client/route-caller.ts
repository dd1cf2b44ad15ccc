import type { InputOf, OutputOf, RouteRef } from '../protocol/api/routes';
import type { FrozenFiles } from './requests';

export interface CallOptions {
  signal?: AbortSignal;
  headers?: Record<string, string>;
  frozen?: FrozenFiles;
}

/** The part of a client that the client's own parts call back. */
export interface RouteCaller {
  inWorktree(root: string | undefined): RouteCaller;
  call<Ref extends RouteRef>(route: Ref, input: InputOf<Ref>, options?: CallOptions): Promise<OutputOf<Ref>>;
}

import { HoldoverError } from '../../../protocol/api/errors';

/** `host` has a port if the address had one. */
export function privateHostRefusal(host: string): HoldoverError {
  return new HoldoverError(
    'forbidden',
    `${host} is a private address, so it was not fetched.`,
    `If you trust it, allow it with --allow-host ${host}, or in the setting allowed_hosts. An agent cannot.`,
  );
}

/** The hosts that these messages or reasons refuse, for a client that offers to allow them. */
export function refusedHosts(reasons: string[]): string[] {
  return [...new Set(reasons.flatMap((reason) => /^(\S+) is a private address, so /.exec(reason)?.[1] ?? []))];
}

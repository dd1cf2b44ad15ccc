declare const HOLDOVER_VERSION: string | undefined;
declare const HOLDOVER_BUILT_AT: number | undefined;

/** Set by the build. Unbundled source counts as older than every build, so it never replaces a backend. */
export const version: string = typeof HOLDOVER_VERSION === 'undefined' ? '0.0.0' : HOLDOVER_VERSION;
export const builtAt: number = typeof HOLDOVER_BUILT_AT === 'undefined' ? 0 : HOLDOVER_BUILT_AT;

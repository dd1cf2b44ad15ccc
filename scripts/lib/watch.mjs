import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeBundles } from './bundles.mjs';

const pollMs = 300;

/** Polled, because on Linux Node 20's recursive `fs.watch` loses a file that an editor saves by renaming. */
function stateOfSources() {
  return readdirSync('src', { recursive: true })
    .map((file) => `${file} ${statSync(join('src', file), { throwIfNoEntry: false })?.ctimeMs}`)
    .join('\n');
}

/** This line and those that start with `[watch]` are what the problem matcher in .vscode/tasks.json reads. */
const asLine = (severity, { location, text }) =>
  `${location ? `${location.file}:${location.line}:${location.column + 1}: ` : ''}${severity}: ${text}`;

async function rebuild(outdir) {
  const builtAt = Date.now();
  console.log('[watch] build started');
  try {
    const bundles = await writeBundles({ outdir, builtAt, forDebugging: true, logLevel: 'silent' });
    for (const warning of bundles.flatMap(({ warnings }) => warnings)) console.log(asLine('warning', warning));
    console.log(`[watch] build finished in ${Date.now() - builtAt} ms`);
  } catch (cause) {
    const errors = cause.errors ?? [{ text: cause.message }];
    for (const line of new Set(errors.map((error) => asLine('error', error)))) console.log(line);
    console.log('[watch] build failed');
  }
}

/**
 * Builds for debugging, and again after each change in src/. esbuild's own watch mode would rebuild only the bundles
 * that changed, with the first build's time in them, so no client would replace the running backend.
 */
export async function watch(outdir) {
  for (let built; ; await sleep(pollMs)) {
    let state;
    try {
      state = stateOfSources();
    } catch (cause) {
      // A folder went away while it was read, as when git changes branch.
      if (cause.code === 'ENOENT') continue;
      throw cause;
    }
    if (state !== built) await rebuild(outdir);
    built = state;
  }
}

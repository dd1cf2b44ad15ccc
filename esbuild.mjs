import { writeBundles } from './scripts/lib/bundles.mjs';
import { writeNotices } from './scripts/lib/notices.mjs';
import { installRuntimes } from './scripts/lib/runtimes.mjs';
import { watch } from './scripts/lib/watch.mjs';
import { installWeights } from './scripts/lib/weights.mjs';

const outdir = process.env.HOLDOVER_BUILD_DIR ?? 'dist';
// Both are set by the package script.
const target = process.env.HOLDOVER_BUILD_TARGET || undefined;
const builtAt = process.env.HOLDOVER_BUILT_AT || Date.now();

try {
  await installWeights(outdir);
} catch (cause) {
  console.warn(cause.message);
  console.warn(target ? 'A package must include the embedder.' : 'This build will search by keyword only.');
  if (target) process.exit(1);
}
await installRuntimes(outdir, target);

if (process.argv.includes('--watch')) await watch(outdir);
else {
  const bundles = await writeBundles({ outdir, builtAt }).catch((cause) => {
    console.error(cause.message);
    process.exit(1);
  });
  writeNotices(
    outdir,
    bundles.map(({ metafile }) => metafile),
  );
}

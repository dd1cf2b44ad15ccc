import { writeFileSync } from 'node:fs';
import { type Options, type PartName, parseOptions, partNames } from './options';
import { anchors } from './parts/anchors';
import { certainty } from './parts/certainty';
import { embedder } from './parts/embedder';
import { growth } from './parts/growth';
import { indexing } from './parts/indexing';
import { lessons } from './parts/lessons';
import { postgres } from './parts/postgres';
import { postgresSpeed } from './parts/postgres-speed';
import { quality } from './parts/quality';
import { research } from './parts/research';
import { resilience } from './parts/resilience';
import { scale } from './parts/scale';
import { speed } from './parts/speed';
import { startup } from './parts/startup';
import { prepare } from './prepare';
import { conditions } from './report/conditions';
import { writeFigures } from './report/page';
import { renderSection, type Section } from './report/section';
import { progress } from './system/progress';

const parts: Record<PartName, (options: Options) => Promise<Section>> = {
  quality,
  certainty,
  research,
  lessons,
  anchors,
  speed,
  startup,
  scale,
  embedder,
  indexing,
  postgres,
  'postgres-speed': postgresSpeed,
  resilience,
  growth,
};

/** Saves after each part, so that a failure late in a long run loses only its own part. */
async function run(options: Options): Promise<void> {
  const results: Record<string, unknown> = { conditions: conditions() };
  for (const name of options.only) {
    try {
      const section = await parts[name](options);
      const text = renderSection(section, conditions());
      console.log(`${text}\n`);
      results[name] = { figures: section.data, targets: section.targets, failures: section.failures };
      if (options.write) await writeFigures(partNames, name, text);
    } catch (cause) {
      progress(`${name} failed: ${options.verbose ? (cause as Error).stack : (cause as Error).message}`);
      results[name] = { error: (cause as Error).message };
      process.exitCode = 1;
    }
    if (options.json) writeFileSync(options.json, `${JSON.stringify(results, null, 2)}\n`);
  }
  progress('done');
}

// Exiting runs the handlers that stop the backend and remove the scratch folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

Promise.resolve(process.argv)
  .then(parseOptions)
  .then((options) => (options.prepare ? prepare(options) : run(options)))
  .catch((cause: Error) => {
    console.error(cause.message);
    process.exitCode = 1;
  });

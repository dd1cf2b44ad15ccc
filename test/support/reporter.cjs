const { writeFileSync } = require('node:fs');
const { relative, sep } = require('node:path');
const { reporters } = require('mocha');

/** The usual report, which also hands each test file's totals to `npm test` for the closing line. */
module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const totals = {};
    for (const [event, outcome] of Object.entries({ pass: 'passed', fail: 'failed', pending: 'skipped' })) {
      runner.on(event, (test) => {
        const file = relative('.', test.file ?? test.parent?.file ?? '.').replaceAll(sep, '/');
        totals[file] ??= { passed: 0, failed: 0, skipped: 0 };
        totals[file][outcome]++;
      });
    }
    const file = process.env.HOLDOVER_TEST_TOTALS;
    if (file) runner.once('end', () => writeFileSync(file, JSON.stringify(totals)));
  }
};

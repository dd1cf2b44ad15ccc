const [scratch, runningTest] = [require('./scratch.ts').mochaHooks, require('./running-test.ts').mochaHooks];

exports.mochaHooks = { beforeEach: runningTest.beforeEach, afterEach: [runningTest.afterEach, scratch.afterEach] };

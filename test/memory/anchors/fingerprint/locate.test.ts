import assert from 'node:assert/strict';
import { fingerprintOf, locate } from '../../../../src/memory/anchors/fingerprint';

const follow = (path, before, lines, after) =>
  locate(JSON.parse(JSON.stringify(fingerprintOf(before, lines, path))), after, path);

const retry = `import { wait } from './wait';

export function retry(task, limit) {
  const delay = 30;
  if (!task.ready) {
    return null;
  }
  return wait(task, delay * (limit + 1), 'try again');
}

export function cancel(job) {
  if (job.finished) {
    return null;
  }
  return job.abort('stopped by the user');
}
`;
const [imports, retryBlock, cancelBlock] = retry.split('\n\n');

describe('anchored code that is the same', () => {
  it('is followed past lines inserted above', () => {
    assert.deepEqual(follow('a.ts', retry, [3, 9], `// One.\nlet two;\n${retry}`), { status: 'same', lines: [5, 11] });
  });

  it('is followed when its block moves', () => {
    const moved = [imports, cancelBlock.trim(), retryBlock].join('\n\n');
    assert.deepEqual(follow('a.ts', retry, [3, 9], moved), { status: 'same', lines: [10, 16] });
  });

  it('keeps the blank lines at its edges, and ends with the file', () => {
    assert.deepEqual(follow('a.ts', retry, [10, 99], retry), { status: 'same', lines: [10, 16] });
  });

  it('is found on a line that a formatter joined to its neighbours', () => {
    const wrapped = 'send(\n  first,\n  second,\n  third,\n);\n';
    assert.deepEqual(follow('a.ts', wrapped, [3, 3], 'send(first, second, third);'), { status: 'same', lines: [1, 1] });
  });

  it('is not changed by the comma that a new last item gives it', () => {
    assert.equal(follow('a.json', '{\n"a": 1\n}', [2, 2], '{\n"a": 1,\n"b": 2\n}').status, 'same');
  });

  it('is told from its twin when the twin changes', () => {
    const edited = retry.replace('return null', 'return undefined');
    assert.deepEqual(follow('a.ts', retry, [13, 13], edited), { status: 'same', lines: [13, 13] });
  });

  for (const [what, path, before, after] of [
    ['tabs and CRLF', 'a.ts', retry, retry.replaceAll('  ', '\t').replaceAll('\n', '\r\n')],
    ['quotes and semicolons', 'a.js', `say('it\\'s', { 'a': 1.50 });`, `say("it's", { a: 1.5 })`],
    ['an arrow parameter', 'a.js', 'list.map(x => x.id);', 'list.map(\n  (x) => x.id,\n);'],
    ['a wrapped condition', 'a.ts', 'return a && b || c;', 'return (\n  (a && b) ||\n  c\n);'],
    ['a wrapped union', 'a.ts', "type A = 'x' | 'y';", "type A =\n  | 'x'\n  | 'y';"],
    ['wrapped JSX', 'a.tsx', 'x = ok && <p>Hi <b>you</b></p>;', "x = ok && (\n<p>\nHi{' '}\n<b>you</b>\n</p>\n);"],
    ['a re-flowed comment', 'a.ts', '/** One two three. */\nf();', '/**\n * One two\n * three.\n */\nf();'],
    [
      'wrapping by Black',
      'a.py',
      "if a and b:\n  x = f('y',1)\n",
      'if (\n    a\n    and b\n):\n    x = f(\n        "y",\n        1,\n    )\n',
    ],
    ['a wrapped import', 'a.py', 'from a import b, c\nb()\n', 'from a import (\n    b,\n    c,\n)\n\nb()\n'],
    [
      'a re-indented docstring',
      'a.py',
      "def f():\n  '''One.\n  Two.'''\n",
      'def f():\n    """One.\n    Two.\n    """\n',
    ],
    ['gofmt', 'a.go', 'if (a>1) { x := T{A:1}; f(x) }', 'if a > 1 {\n\tx := T{\n\t\tA: 1,\n\t}\n\tf(x)\n}'],
    ['rustfmt', 'a.rs', "fn f<'a>(a: &'a str, b: &'a str) {}", "fn f<'a>(\n    a: &'a str,\n    b: &'a str,\n) {\n}"],
    ['an indented YAML list', 'a.yml', "a:\n- 'x'\nb: 1\n", 'a:\n    - "x"\nb: 1\n'],
    ['an aligned table', 'a.md', '|a|b|\n|---|---|', '| a     | b   |\n| ----- | --- |'],
  ]) {
    it(`survives ${what}`, () => {
      assert.equal(follow(path, before, [1, 99], after).status, 'same');
      assert.deepEqual(follow(path, before, null, after), { status: 'same', lines: null });
    });
  }
});

describe('anchored code that changed', () => {
  for (const [what, line, from, to] of [
    ['a longer number', 4, '30', '300'],
    ['a longer expression', 4, '30', '30 * 2'],
    ['a renamed identifier', 4, 'const delay', 'const pause'],
    ['being commented out', 4, 'const delay', '// const delay'],
    ['a lost negation', 5, '!task', 'task'],
    ['a new value, though an identical line remains', 6, 'return null', 'return false'],
    ['a new guard', 6, 'return null', 'if (limit) return null'],
    ['an operator', 8, '+ 1', '- 1'],
    ['precedence', 8, '(limit + 1)', 'limit + 1'],
    ['white space in a string', 8, 'try again', 'try  again'],
  ]) {
    it(`is flagged where it stands after ${what}`, () => {
      const edited = `\n${retry.replace(from, to)}`;
      assert.deepEqual(follow('a.ts', retry, [line, line], edited), { status: 'changed', lines: [line + 1, line + 1] });
      assert.deepEqual(follow('a.ts', retry, [3, 9], edited), { status: 'changed', lines: [4, 10] });
      assert.deepEqual(follow('a.ts', retry, null, edited), { status: 'changed', lines: null });
    });
  }

  for (const [what, path, before, after] of [
    ['the order of subtraction', 'a.ts', 'x = a - (b - c);', 'x = a - b - c;'],
    ['what is awaited', 'a.ts', 'x = (await a).b;', 'x = await a.b;'],
    ['what is negated', 'a.py', 'x = not (a or b)', 'x = not a or b'],
    ['what is shifted', 'a.go', 'x = (a + b) << c', 'x = a + b << c'],
    ['what is compared', 'a.ts', 'x = a >= (b || c);', 'x = a >= b || c;'],
    ['a returned object that became a block', 'a.ts', 'f(() => ({ a }));', 'f(() => { a });'],
    ['a call', 'a.ts', 'x = f();', 'x = f;'],
    ['a space in a pattern', 'a.ts', 'x = /a b/;', 'x = /ab/;'],
    ['a tuple of one', 'a.py', 'x = (a,)', 'x = (a)'],
    ["a Rust block's value", 'a.rs', 'fn f() { g() }', 'fn f() { g(); }'],
    ['the nesting of a key', 'a.yml', 'a:\n  b: 1\n  c: 2', 'a:\n  b: 1\nc: 2'],
  ]) {
    it(`is flagged for ${what}`, () => assert.equal(follow(path, before, null, after).status, 'changed'));
  }

  it('is flagged when a Python line leaves its block', () => {
    const before = 'for job in jobs:\n    run(job)\n    save(job)\nreport(jobs)\n';
    const after = before.replace('    save', 'save');
    assert.deepEqual(follow('a.py', before, [3, 3], after), { status: 'changed', lines: [3, 3] });
  });

  it('is not mistaken for a new copy of its old self', () => {
    const edited = `${retry.replace('30', '45')}\nfunction pause() {\n  const delay = 30;\n  wait(delay);\n}`;
    assert.deepEqual(follow('a.ts', retry, [4, 4], edited), { status: 'changed', lines: [4, 4] });
  });

  it('is found when it moved as well', () => {
    const moved = [imports, cancelBlock.trim(), retryBlock.replace('30', '45')].join('\n\n');
    assert.deepEqual(follow('a.ts', retry, [3, 9], moved), { status: 'changed', lines: [10, 16] });
  });

  it('is found when the line above changed too', () => {
    const before = 'use({\n  retries: 3,\n  timeout: 30,\n  name: "queue",\n  onError: report,\n});';
    const after = before.replace('3,', '4,').replace('30', '60');
    assert.deepEqual(follow('a.ts', before, [3, 3], after), { status: 'changed', lines: [3, 3] });
  });
});

describe('anchored code that was deleted', () => {
  it('is gone', () => {
    assert.deepEqual(follow('a.ts', retry, [3, 9], `${imports}\n\n${cancelBlock}`), { status: 'gone' });
    assert.deepEqual(follow('a.ts', retry, [3, 9], ''), { status: 'gone' });
  });

  it('is gone though an identical line remains', () => {
    assert.deepEqual(follow('a.ts', retry, [6, 6], retry.replace('    return null;\n', '')), { status: 'gone' });
  });
});

describe('a fingerprint', () => {
  it('is small and holds none of the code', () => {
    const stored = JSON.stringify(fingerprintOf(retry.repeat(50), [1, 800], 'a.ts'));
    assert.ok(stored.length < 1_000);
    assert.doesNotMatch(stored, /retry|task|stopped/);
  });
});

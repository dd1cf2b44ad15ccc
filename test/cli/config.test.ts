import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { user } from '../support/command';
import { scratchFolder } from '../support/scratch';

describe('holdover config', () => {
  it("keeps a setting across a restart, in a file that is the user's alone", async () => {
    const [person, vault] = [user(), scratchFolder()];
    await person.json(['config', 'set', 'vault', '-'], { input: `${vault}\r\n` });
    await person.json(['stop']);
    const { value, source } = (await person.json(['config'])).items.find(({ id }) => id === 'vault');
    assert.deepEqual([value, source], [vault, 'stored']);
    if (process.platform !== 'win32') assert.equal(statSync(join(person.home, 'settings.json')).mode & 0o077, 0);
    assert.equal((await person.json(['config', 'unset', 'vault'])).source, 'unset');
  });
});

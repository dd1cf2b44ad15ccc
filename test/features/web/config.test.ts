import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { user } from '../../support/command';

describe("The web's settings in holdover config", () => {
  it('last across a restart, never show a key, and are refused with a reason', async () => {
    const person = user({ env: { HOLDOVER_ALLOWED_HOSTS: 'wiki.test' } });
    await person.json(['config', 'set', 'brave_api_key', '-'], { input: 'BSA-secret\r\n' });
    await person.json(['config', 'set', 'searxng_url', 'http://127.0.0.1:1']);
    await person.json(['stop']);
    const { stdout } = await person.holdover(['config']);
    assert.match(
      stdout,
      /searxng_url +http:\/\/127\.0\.0\.1:1 [\s\S]*brave_api_key +\(set\)[\s\S]*wiki\.test \(from HOLDOVER_/,
    );
    assert.doesNotMatch(JSON.stringify(await person.json(['config'])), /BSA-secret/);
    if (process.platform !== 'win32') assert.equal(statSync(join(person.home, 'settings.json')).mode & 0o077, 0);
    assert.match((await person.holdover(['config', 'set', 'searxng_url', 'ftp://x'])).stderr, /not an http or https/);
    assert.equal((await person.json(['config', 'unset', 'brave_api_key'])).source, 'unset');
  });
});

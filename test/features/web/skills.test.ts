import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { user } from '../../support/command';
import { repository } from '../../support/scratch';
import { assertSkillsWork } from '../../support/skills';
import { testSite } from './support/web-site';
import { talk, youtubeEnv, youtubePages } from './support/youtube-site';

describe('holdover setup', () => {
  it('adds two skills for YouTube on request, and names only tools and commands of the web that exist', async () => {
    const person = user({ cwd: repository(), env: youtubeEnv(await testSite(youtubePages())) });
    await assertSkillsWork(person, ['research', 'youtube-search', 'youtube-transcript'], {
      examples: { '<link>': talk },
      options: ['--skills', 'youtube'],
    });
    assert.equal(readdirSync(join(person.cwd, '.agents', 'skills')).length, 7);
  });
});

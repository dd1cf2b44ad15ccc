import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { user } from '../../support/command';
import { repository } from '../../support/scratch';
import { assertSkillsWork } from '../../support/skills';
import { testSite } from './support/web-site';
import { talk, youtubeEnv, youtubePages } from './support/youtube-site';

describe('holdover setup', () => {
  it('adds two skills for YouTube, whose commands run and whose tools exist', async () => {
    const person = user({ cwd: repository(), env: youtubeEnv(await testSite(youtubePages())) });
    await assertSkillsWork(person, ['youtube-search', 'youtube-transcript'], { '<link>': talk });
    assert.equal(readdirSync(join(person.cwd, '.agents', 'skills')).length, 6);
  });
});

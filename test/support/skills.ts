import assert from 'node:assert/strict';
import { parse as parseYaml } from 'yaml';
import { textIn } from './agent-settings';
import { stdioAgent } from './mcp';

/**
 * Sets an agent up, and tries each skill's tools and command. `examples` fill the command's placeholders, and `except`
 * matches a sentence whose tools need not exist.
 */
export async function assertSkillsWork(person, names, { examples, except = '', options = [] }) {
  await person.json(['setup', 'codex', '--yes', ...options]);
  const offered = JSON.stringify((await stdioAgent(person, { args: ['--profile', 'full'] })).tools);
  for (const name of names) {
    const text = textIn(person.cwd, `.agents/skills/holdover-${name}/SKILL.md`);
    const { description, ...others } = parseYaml(text.split('---')[1]);
    assert.deepEqual(others, { name: `holdover-${name}` });
    assert.match(description, /^.{20,1024}$/);

    const [steps, command] = text.split(/In a shell: `holdover (.*)`/);
    for (const [, word] of steps.replace(except, '').matchAll(/`([a-z_]+)`/g))
      assert.ok(offered.includes(`"${word}"`), `${word} in ${name}`);
    await person.json(command.split(' ').map((word) => examples[word.replaceAll('"', '')] ?? word));
  }
}

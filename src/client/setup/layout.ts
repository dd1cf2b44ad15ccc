import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { HoldoverError } from '../../protocol/api/errors';
import { agentHooks } from './agent-hooks';
import type { AgentName } from './agent-names';
import { agents, type Places } from './agents';
import { commandsOf } from './commands';
import type { Installation } from './launcher';
import type { Part } from './part';
import type { ServerPart } from './server-entry';
import { coreSkills, type Skill, skillFile } from './skills';

export interface SetupRequest {
  agent: AgentName;
  /** The top of the repository, or with `user` the user's home folder. */
  root: string;
  installation: Installation;
  /** For every repository, in the user's own settings. */
  user?: boolean;
  remove?: boolean;
  /** Those of optional features. One that is there is kept up to date, and others are written only on request. */
  skills?: Skill[];
  /** The names of the skills that are asked for, or the word that their names start with. */
  wantedSkills?: string[];
}

export const forUser = ({ env, platform }: Installation): Pick<SetupRequest, 'root' | 'user'> => ({
  root: (platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir(),
  user: true,
});

function placesOf({ agent, user, installation }: SetupRequest): Places {
  return user ? agents[agent].forUser(installation.env) : agents[agent].inRepository;
}

export function serversOf(request: SetupRequest): ServerPart[] {
  const { agent, installation } = request;
  const { mcp } = commandsOf(installation);
  return placesOf(request).servers.map((name) =>
    agents[agent].server(name, mcp, Boolean(installation.env.HOLDOVER_URL)),
  );
}

function skillsOf(request: SetupRequest): Part[] {
  const { root, installation, skills = [], wantedSkills = [] } = request;
  const isNamed = ({ name }: Skill, word: string): boolean => `${name}-`.startsWith(`${word}-`);
  const unknown = wantedSkills.find((word) => !skills.some((skill) => isNamed(skill, word)));
  if (unknown !== undefined) {
    const hint = `This build has: ${skills.map(({ name }) => name).join(', ') || 'none'}.`;
    throw new HoldoverError('invalid_input', `There is no optional skill "${unknown}".`, hint);
  }
  const fileOf = (skill: Skill): Part => skillFile(placesOf(request).skills, commandsOf(installation).location, skill);
  const isKept = (skill: Skill): boolean =>
    wantedSkills.some((word) => isNamed(skill, word)) || existsSync(resolve(root, fileOf(skill).name));
  return [...coreSkills, ...skills.filter(isKept)].map(fileOf);
}

/** One part for the file that several are in. */
function joined(parts: Part[]): Part {
  return {
    name: parts[0]?.name ?? '',
    add: (text) => parts.reduce((edited, part) => part.add(edited), text) ?? '',
    remove: (text) => parts.reduceRight<string | undefined>((edited, part) => edited && part.remove(edited), text),
  };
}

/** All that a set-up consists of, one part for each file. */
export function partsOf(request: SetupRequest): Part[] {
  const { agent, root, installation, user = false, remove } = request;
  const hooks = agentHooks(agent, placesOf(request).hooks, commandsOf(installation), user);
  // The user's instruction file is read in every folder, also those without memory. The server has instructions too.
  const instructions = user ? [] : agents[agent].instructions(root).slice(0, remove ? undefined : 1);
  const parts = [...serversOf(request), hooks, ...instructions, ...skillsOf(request)];
  const names = new Set(parts.map(({ name }) => name));
  return [...names].map((name) => joined(parts.filter((part) => part.name === name)));
}

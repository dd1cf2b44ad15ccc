import { join } from 'node:path';
import type { AgentName } from './agent-names';
import type { CommandLine } from './commands';
import {
  claudeInstructions,
  codexInstructions,
  cursorRule,
  geminiInstructions,
  instructionBlock,
} from './instructions';
import { jsonServer } from './json-parts';
import type { Part } from './part';
import type { ServerPart } from './server-entry';
import { tomlServer } from './toml-server';

/** Where an agent keeps its settings: from the repository's root, or from the user's home folder. */
export interface Places {
  servers: [string, ...string[]];
  hooks: string;
  skills: string;
}

export interface Agent {
  title: string;
  inRepository: Places;
  forUser(env: NodeJS.ProcessEnv): Places;
  /** `isRemote` is for a backend at `HOLDOVER_URL`, whose variables must be passed on. */
  server(name: string, mcp: CommandLine, isRemote: boolean): ServerPart;
  instructions(root: string): Part[];
  /** What is left for the user to do. */
  next: { inRepository: string; forUser: string };
}

const skills = '.agents/skills';
const cursorPlaces: Places = { servers: ['.cursor/mcp.json'], hooks: '.cursor/hooks.json', skills };
const cursorNext = "Turn on the holdover server in Cursor's MCP settings.";
const codexPlaces = (folder: string): Places => ({
  servers: [`${folder}/config.toml`],
  hooks: `${folder}/hooks.json`,
  skills,
});
const geminiPlaces = (folder: string): Places => ({
  servers: [`${folder}/settings.json`],
  hooks: `${folder}/settings.json`,
  skills,
});
const vsCodeServers = '.vscode/mcp.json';

export const agents: Record<AgentName, Agent> = {
  'claude-code': {
    title: 'Claude Code',
    inRepository: { servers: ['.mcp.json'], hooks: '.claude/settings.json', skills: '.claude/skills' },
    forUser: ({ CLAUDE_CONFIG_DIR: folder }) => ({
      servers: [folder ? `${folder}/.claude.json` : '.claude.json'],
      hooks: `${folder || '.claude'}/settings.json`,
      skills: `${folder || '.claude'}/skills`,
    }),
    server: (name, mcp) => jsonServer(name, 'mcpServers', { type: 'stdio', ...mcp }),
    instructions: claudeInstructions,
    next: {
      inRepository: 'Start Claude Code in this folder, and approve the holdover server when it asks.',
      forUser: 'Start Claude Code again.',
    },
  },
  cursor: {
    title: 'Cursor',
    inRepository: cursorPlaces,
    forUser: () => cursorPlaces,
    server: (name, mcp) => jsonServer(name, 'mcpServers', { type: 'stdio', ...mcp }),
    instructions: () => [cursorRule],
    next: { inRepository: cursorNext, forUser: cursorNext },
  },
  codex: {
    title: 'Codex',
    inRepository: codexPlaces('.codex'),
    forUser: ({ CODEX_HOME }) => codexPlaces(CODEX_HOME || '.codex'),
    server: (name, mcp, isRemote) =>
      tomlServer(name, { ...mcp, ...(isRemote && { env_vars: ['HOLDOVER_URL', 'HOLDOVER_TOKEN'] }) }),
    instructions: codexInstructions,
    next: {
      inRepository: 'Start Codex in this folder. Trust the project, and then the hooks with /hooks.',
      forUser: 'Start Codex again, and trust the hooks with /hooks.',
    },
  },
  gemini: {
    title: 'Gemini CLI',
    inRepository: geminiPlaces('.gemini'),
    forUser: ({ GEMINI_CLI_HOME }) => geminiPlaces(join(GEMINI_CLI_HOME ?? '', '.gemini')),
    server: (name, mcp, isRemote) =>
      jsonServer(name, 'mcpServers', { ...mcp, ...(isRemote && { env: { HOLDOVER_TOKEN: '$HOLDOVER_TOKEN' } }) }),
    instructions: geminiInstructions,
    next: {
      inRepository: 'Start Gemini CLI in this folder. It connects to servers once you trust the folder.',
      forUser: 'Start Gemini CLI again. It connects to servers in the folders that you trust.',
    },
  },
  copilot: {
    title: 'GitHub Copilot',
    inRepository: { servers: [vsCodeServers, '.github/mcp.json'], hooks: '.github/hooks/holdover.json', skills },
    forUser: ({ COPILOT_HOME: folder }) => ({
      servers: [`${folder || '.copilot'}/mcp-config.json`],
      hooks: `${folder || '.copilot'}/hooks/holdover.json`,
      skills,
    }),
    server: (name, mcp) =>
      name === vsCodeServers
        ? jsonServer(name, 'servers', { type: 'stdio', ...mcp })
        : jsonServer(name, 'mcpServers', { type: 'stdio', ...mcp, tools: ['*'] }),
    instructions: () => [instructionBlock('.github/copilot-instructions.md')],
    next: {
      inRepository: 'Open this folder in VS Code or Copilot CLI, and trust the holdover server when it asks.',
      forUser: 'Start Copilot CLI again. In VS Code, the extension gives Copilot the tools.',
    },
  },
};

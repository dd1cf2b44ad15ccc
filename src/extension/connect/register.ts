import { existsSync } from 'node:fs';
import type { Disposable, LogOutputChannel } from 'vscode';
import { launcherPath, refreshLauncher, thisInstallation } from '../../client/setup';
import type { Skill } from '../../client/setup/skills';
import { HoldoverError } from '../../protocol/api/errors';
import { registerHandlers } from '../command-handlers';
import { Owner } from '../disposable';
import { Previews } from '../documents/previews';
import type { EmbedderSettings } from '../embedder/embedder-settings';
import { McpServers } from '../mcp-servers';
import { noteCountOf, type WindowProjects } from '../projects/window-projects';
import { connectAgent } from './connect-agent';

interface ConnectParts {
  cliScript: string;
  projects: WindowProjects;
  embedder: EmbedderSettings;
  skills: Skill[];
  log: LogOutputChannel;
}

/** How agents reach memory: the editor's own through its MCP client, and others through their settings. */
export function registerAgents({ cliScript, projects, embedder, skills, log }: ConnectParts): Disposable {
  const owner = new Owner();
  const installation = thisInstallation(cliScript, embedder.backendEnv);
  // An update moves the extension, and the launcher has to follow.
  const refresh = (): void => {
    try {
      if (existsSync(launcherPath(installation))) refreshLauncher(installation);
    } catch (cause) {
      log.warn(`The agents' launcher could not be refreshed: ${HoldoverError.from(cause).message}`);
    }
  };
  refresh();
  owner.own(embedder.onDidChange(refresh));
  owner.own(new McpServers(projects, embedder, installation));
  const previews = owner.own(new Previews());
  const isEmpty = (): boolean => projects.current !== undefined && noteCountOf(projects.current) === 0;
  owner.own(registerHandlers(log, { connectAgent: () => connectAgent({ installation, skills }, previews, isEmpty()) }));
  return owner;
}

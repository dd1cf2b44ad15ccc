import { createHash } from 'node:crypto';
import {
  type Event,
  EventEmitter,
  lm,
  type McpServerDefinitionProvider,
  McpStdioServerDefinition,
  Uri,
  workspace,
} from 'vscode';
import { type Installation, isConnected } from '../client/setup';
import { homeFolder } from '../protocol/backend/discovery';
import { builtAt, version } from '../protocol/backend/version';
import { Owner } from './disposable';
import type { EmbedderSettings } from './embedder/embedder-settings';
import type { WindowProjects } from './projects/window-projects';

/** Offers the editor's agents one MCP server for each project that is open in a trusted window. */
export class McpServers extends Owner implements McpServerDefinitionProvider<McpStdioServerDefinition> {
  private readonly changes = this.own(new EventEmitter<void>());
  private offered = '';

  readonly onDidChangeMcpServerDefinitions: Event<void> = this.changes.event;

  constructor(
    private readonly projects: WindowProjects,
    private readonly embedder: EmbedderSettings,
    private readonly installation: Installation,
  ) {
    super();
    this.own(projects.onDidChange(() => this.announce()));
    this.own(embedder.onDidChange(() => this.changes.fire()));
    this.own(workspace.onDidGrantWorkspaceTrust(() => this.announce()));
    this.own(workspace.onDidChangeConfiguration(() => this.announce()));
    const settings = this.own(workspace.createFileSystemWatcher('**/.vscode/mcp.json'));
    for (const onChange of [settings.onDidCreate, settings.onDidChange, settings.onDidDelete])
      this.own(onChange(() => this.announce()));
    // A fork of the editor may have no such API. Connect an Agent reaches its agent instead.
    if (lm?.registerMcpServerDefinitionProvider) this.own(lm.registerMcpServerDefinitionProvider('holdover', this));
  }

  async provideMcpServerDefinitions(): Promise<McpStdioServerDefinition[]> {
    if (this.projects.loading) await this.projects.refresh();
    return this.servers().map(({ label, folder }) => {
      const args = [this.installation.script, 'mcp', '--results', 'text', '--folder', folder];
      const env = { ELECTRON_RUN_AS_NODE: '1', HOLDOVER_HOME: homeFolder() };
      const server = new McpStdioServerDefinition(label, process.execPath, args, env, this.serverVersion());
      server.cwd = Uri.file(folder);
      return server;
    });
  }

  /** The remaining variables are added only at launch, because the editor stores definitions and one may be a token. */
  resolveMcpServerDefinition(server: McpStdioServerDefinition): McpStdioServerDefinition {
    for (const [name, value] of Object.entries(this.embedder.backendEnv)) {
      if (name.startsWith('HOLDOVER_') && value !== undefined) server.env[name] ??= value;
    }
    return server;
  }

  /** It changes with the embedder, so that the editor knows a running server to be out of date. */
  private serverVersion(): string {
    const { HOLDOVER_EMBEDDINGS, HOLDOVER_EMBEDDINGS_MODEL } = this.embedder.backendEnv;
    const embedder = createHash('sha256').update(`${HOLDOVER_EMBEDDINGS} ${HOLDOVER_EMBEDDINGS_MODEL}`).digest('hex');
    return `${version}+${builtAt}.${embedder.slice(0, 8)}`;
  }

  private servers(): { label: string; folder: string }[] {
    if (!workspace.isTrusted || !workspace.getConfiguration('holdover').get('mcp.enabled')) return [];
    const open = this.projects.all.flatMap(({ title, folder }) => (folder ? [{ title, folder }] : []));
    // A folder's own settings may name the server, and the model would then get each tool twice.
    const { installation } = this;
    const unnamed = open.filter(({ folder }) => !isConnected({ agent: 'copilot', root: folder, installation }));
    return unnamed.map(({ title, folder }) => {
      // The editor tells servers apart by their labels.
      const name = open.filter((other) => other.title === title).length > 1 ? folder : title;
      return { label: open.length > 1 ? `Holdover (${name})` : 'Holdover', folder };
    });
  }

  private announce(): void {
    const offered = JSON.stringify(this.servers());
    if (offered === this.offered) return;
    this.offered = offered;
    this.changes.fire();
  }
}

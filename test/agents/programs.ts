import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { writeFiles } from '../support/scratch';

const cache = process.env.HOLDOVER_BUILD_CACHE || envPaths('holdover', { suffix: '' }).cache;

/** The script that starts a program, which is installed first if need be. */
export function installed({ npm, version, script }) {
  const folder = join(cache, `${npm.split('/')[1]}-${version}`);
  if (!existsSync(join(folder, 'installed'))) {
    mkdirSync(folder, { recursive: true });
    const options = ['--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund'];
    execFileSync('npm', ['install', ...options, `${npm}@${version}`], { cwd: folder, stdio: 'inherit' });
    writeFileSync(join(folder, 'installed'), '');
  }
  return join(folder, 'node_modules', npm, script);
}

/**
 * How each agent's real program is run on a local model. `prepare` writes what a user would have chosen in it, such as
 * trust in the folder, and returns its variables. `write` and `shell` are the model's calls of its tools.
 */
export const programs = {
  'claude-code': {
    npm: '@anthropic-ai/claude-code',
    version: '2.1.358',
    script: 'cli-wrapper.cjs',
    prepare: ({ url }) => ({
      ANTHROPIC_BASE_URL: url,
      ANTHROPIC_API_KEY: 'none',
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
      DISABLE_AUTOUPDATER: '1',
      DISABLE_TELEMETRY: '1',
    }),
    args: (prompt) => ['-p', prompt, '--permission-mode', 'acceptEdits', '--allowedTools', 'Bash,mcp__holdover'],
    write: (file_path, content) => ({ tool: 'Write', input: { file_path, content } }),
    read: (file_path) => ({ tool: 'Read', input: { file_path } }),
    shell: (command) => ({ tool: 'Bash', input: { command } }),
    mcp: (name, input) => ({ tool: `mcp__holdover__${name}`, input }),
  },
  codex: {
    npm: '@openai/codex',
    version: '0.177.3',
    script: 'bin/codex.js',
    prepare({ url, home, root }) {
      const settings = [
        'model = "gpt-5.5"',
        'model_provider = "scripted"',
        'check_for_update_on_startup = false',
        'analytics.enabled = false',
        'feedback.enabled = false',
        'features = { apps = false, plugins = false, daemon_auto_start = false, daemon_updates = false }',
        `model_providers.scripted = { name = "Scripted", base_url = "${url}/v1" }`,
        `projects.${JSON.stringify(root)}.trust_level = "trusted"`,
      ];
      writeFiles(home, { '.codex/config.toml': `${settings.join('\n')}\n` });
      return {};
    },
    // A user trusts each hook in the interactive program. These are the ones that the test has just set up.
    args: (prompt) => ['exec', '--dangerously-bypass-hook-trust', '--sandbox', 'workspace-write', prompt],
    write: (path, content) => ({
      tool: 'apply_patch',
      input: `*** Begin Patch\n*** Add File: ${path}\n+${content}\n*** End Patch\n`,
    }),
    read: (path) => ({ tool: 'exec_command', input: { cmd: `cat ${path}` } }),
    shell: (cmd) => ({ tool: 'exec_command', input: { cmd } }),
    mcp: (tool, input) => ({ tool, namespace: 'mcp__holdover', input }),
  },
  gemini: {
    npm: '@google/gemini-cli',
    version: '0.72.0',
    script: 'bundle/gemini.js',
    prepare({ url, home, root }) {
      const settings = {
        security: { auth: { selectedType: 'gemini-api-key' } },
        general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
        privacy: { usageStatisticsEnabled: false },
        telemetry: { enabled: false },
      };
      writeFiles(home, {
        '.gemini/settings.json': JSON.stringify(settings),
        '.gemini/trustedFolders.json': JSON.stringify({ [root]: 'TRUST_FOLDER' }),
      });
      return { GOOGLE_GEMINI_BASE_URL: url, GEMINI_API_KEY: 'none' };
    },
    args: (prompt) => ['--model', 'gemini-2.5-pro', '--approval-mode', 'yolo', '-p', prompt],
    write: (file_path, content) => ({ tool: 'write_file', input: { file_path, content } }),
    read: (file_path) => ({ tool: 'read_file', input: { file_path } }),
    shell: (command) => ({ tool: 'run_shell_command', input: { command } }),
    mcp: (name, input) => ({ tool: `mcp_holdover_${name}`, input }),
  },
  copilot: {
    npm: '@github/copilot',
    version: '1.0.102',
    script: 'npm-loader.js',
    prepare: ({ url }) => ({
      COPILOT_OFFLINE: 'true',
      COPILOT_AUTO_UPDATE: 'false',
      COPILOT_ALLOW_ALL: 'true',
      COPILOT_PROVIDER_BASE_URL: url,
      COPILOT_PROVIDER_TYPE: 'anthropic',
      COPILOT_PROVIDER_API_KEY: 'none',
      COPILOT_MODEL: 'claude-sonnet-4.5',
    }),
    args: (prompt) => ['-p', prompt],
    write: (path, file_text) => ({ tool: 'create', input: { path, file_text } }),
    read: (path) => ({ tool: 'view', input: { path } }),
    shell: (command) => ({ tool: 'bash', input: { command, description: 'Run it' } }),
    mcp: (name, input) => ({ tool: `holdover-${name}`, input }),
  },
};

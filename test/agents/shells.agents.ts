import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { thisInstallation } from '../../src/client/setup';
import { commandsOf } from '../../src/client/setup/commands';
import { run } from '../support/command';
import { scratchFolder, writeFiles } from '../support/scratch';

const HOME = "/home/Zoë's work (old)";
const installations = [
  thisInstallation('cli.js', { HOME, HOLDOVER_HOME: `${HOME}/.local/share/holdover` }),
  thisInstallation('cli.js', { HOME, HOLDOVER_HOME: `${HOME}/elsewhere` }),
  { ...thisInstallation('cli.js', { HOLDOVER_HOME: `${HOME}/data` }), platform: 'win32' },
];

for (const shell of ['sh', 'bash', 'pwsh'])
  describe(`A hook's command in ${shell}`, () => {
    const inShell = (command, cwd) => {
      const env = {
        PATH: process.env.PATH,
        HOME: cwd,
        POWERSHELL_TELEMETRY_OPTOUT: '1',
        POWERSHELL_UPDATECHECK: 'Off',
      };
      return run(shell, ['-c', command], {
        cwd,
        env: { ...env, DOTNET_ROOT: process.env.DOTNET_ROOT },
        input: 'touch ran\n',
      });
    };
    before(function () {
      if (spawnSync(shell, ['--version']).error) this.skip();
    });

    it('ends with status 0 where Holdover is missing, prints nothing, and never runs its input', async () => {
      const cwd = scratchFolder();
      const lines = installations.map(commandsOf).map(({ hook }) => hook('pre-tool-use'));
      for (const line of shell === 'pwsh' ? [...lines, commandsOf(installations[0]).windowsHook('stop')] : lines) {
        const { status, stdout, stderr } = await inShell(line, cwd);
        assert.deepEqual([status, stdout, existsSync(join(cwd, 'ran'))], [0, '', false], `${line}\n${stderr}`);
      }
    });

    it('starts a launcher at any path in the form that is written on Windows, and passes the input on', async () => {
      for (const name of ['plain', "Zoë's work (old)", "$HOME's"]) {
        const home = writeFiles(scratchFolder({}, name), { 'bin/holdover.cmd': '#!/bin/sh\necho "$@"; cat; exit 1\n' });
        spawnSync('chmod', ['+x', join(home, 'bin/holdover.cmd')]);
        const { hook } = commandsOf({ ...thisInstallation('cli.js', { HOLDOVER_HOME: home }), platform: 'win32' });
        const { status, stdout } = await inShell(hook('stop --agent codex'), home);
        assert.deepEqual([status, stdout], [0, 'hook stop --agent codex\ntouch ran\n'], name);
      }
    });
  });

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { assertFindings, findings, patient } from '../../support/doctor';
import { linked } from './support/linked';
import { installFirst } from './support/program';

describe('holdover doctor', () => {
  it('finds NotebookLM off in a new installation', async () => {
    assertFindings(await findings(patient()), { notebooklm: /^off: / });
  });

  describe('with the notebooklm program', () => {
    installFirst();

    it('finds that a linked project has lost its login', async () => {
      const { url, token, google } = await linked();
      const person = patient({ env: { HOLDOVER_URL: url, HOLDOVER_TOKEN: token } });
      assertFindings(await findings(person), { notebooklm: /^ok: .*stored login/ });
      rmSync(join(google.env.NOTEBOOKLM_HOME, 'profiles'), { recursive: true });
      assertFindings(await findings(person), { notebooklm: /^failed: .*notebooklm login/ });
    });
  });
});

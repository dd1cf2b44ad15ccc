import { z } from 'zod';
import { pageFrom } from '../../memory/values/paging';
import { HoldoverError } from '../../protocol/api/errors';
import { pageOf } from '../../protocol/api/fields';
import { setting, settingEdit } from '../../protocol/backend/setting';
import { settingNames, variableOf } from '../../protocol/backend/setting-names';
import { type Capability, define } from '../calls/capability';

export const settingCapabilities: Capability[] = [
  define('listSettings', {
    summary: "List the backend's settings.",
    role: 'admin',
    input: z.object({}),
    output: pageOf(setting),
    handle: async (_, { settings }) => pageFrom(settingNames.map((name) => settings.describe(name))),
  }),
  define('editSetting', {
    summary: 'Change a setting. A null value unsets it.',
    role: 'admin',
    input: settingEdit,
    output: setting,
    async handle({ id, value }, { settings, isTeam, isOperator }) {
      // A setting is one instance's own, and may name a folder or a program there.
      if (isTeam && !isOperator) {
        const hint = `Set ${variableOf(id)} for each instance.`;
        throw new HoldoverError('forbidden', "The settings of a team's backend are changed on its own machine.", hint);
      }
      settings.set(id, value);
      return settings.describe(id);
    },
  }),
];

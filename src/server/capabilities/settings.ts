import { z } from 'zod';
import { pageFrom } from '../../memory/values/paging';
import { HoldoverError } from '../../protocol/api/errors';
import { oneOf, pageOf } from '../../protocol/api/fields';
import { setting, settingEdit } from '../../protocol/backend/setting';
import { type SettingDefinition, variableOf } from '../../protocol/backend/setting-definitions';
import { type Capability, define } from '../calls/capability';

export const settingCapabilities = (definitions: SettingDefinition[]): Capability[] => [
  define('listSettings', {
    summary: "List the backend's settings.",
    role: 'admin',
    input: z.object({}),
    output: pageOf(setting),
    handle: async (_, { settings }) => pageFrom(definitions.map((definition) => settings.describe(definition))),
  }),
  define('editSetting', {
    summary: 'Change a setting. A null value unsets it.',
    role: 'admin',
    input: settingEdit.extend({ id: oneOf(definitions.map(({ name }) => name)) }),
    output: setting,
    async handle({ id, value }, { settings, isTeam, isOperator }) {
      // A setting is one instance's own, and may name a folder or a program there.
      if (isTeam && !isOperator) {
        const hint = `Set ${variableOf(id)} for each instance.`;
        throw new HoldoverError('forbidden', "The settings of a team's backend are changed on its own machine.", hint);
      }
      const definition = definitions.find(({ name }) => name === id) as SettingDefinition;
      settings.set(definition, value);
      return settings.describe(definition);
    },
  }),
];

import { named } from '../../../protocol/api/named';
import type { SettingTable } from '../../../protocol/backend/setting-definitions';

export const notebookSettings = named({
  notebooklm_command: { kind: 'path', description: 'The notebooklm program, if it is not on PATH' },
} satisfies SettingTable);

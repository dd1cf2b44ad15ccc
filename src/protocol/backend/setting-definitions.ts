import { named } from '../api/named';

export const settingKinds = ['url', 'secret', 'text', 'path'] as const;

/** Something that the backend can be told. `HOLDOVER_<NAME>` in its environment overrides it. */
export interface SettingDefinition {
  name: string;
  description: string;
  kind: (typeof settingKinds)[number];
}

export type SettingTable = Record<string, Omit<SettingDefinition, 'name'>>;

export const coreSettings = named({
  vault: { kind: 'path', description: 'The folder of an Obsidian vault to keep in step' },
} satisfies SettingTable);

export function settingsWith(features: { settings?: Record<string, SettingDefinition> }[]): SettingDefinition[] {
  return [coreSettings, ...features.map(({ settings = {} }) => settings)].flatMap(Object.values);
}

export const variableOf = (name: string): string => `HOLDOVER_${name.toUpperCase()}`;

interface SettingKind {
  description: string;
  kind: 'url' | 'secret' | 'text' | 'path';
}

/** What the backend can be told. `HOLDOVER_<NAME>` in its environment overrides each. */
export const settingKinds = {
  searxng_url: { kind: 'url', description: 'A SearXNG instance, for web search' },
  brave_api_key: { kind: 'secret', description: 'A Brave Search key, for web search' },
  brave_url: { kind: 'url', description: "Another address for Brave's API" },
  allowed_hosts: { kind: 'text', description: 'Private hosts that may be fetched, separated by commas' },
  youtube_api_key: { kind: 'secret', description: 'A YouTube Data API key, for video search' },
  youtube_api_url: { kind: 'url', description: 'Another address for the Data API' },
  youtube_url: { kind: 'url', description: 'Another address for transcripts' },
  notebooklm_command: { kind: 'path', description: 'The notebooklm program, if it is not on PATH' },
  vault: { kind: 'path', description: 'The folder of an Obsidian vault to keep in step' },
} as const satisfies Record<string, SettingKind>;

export type SettingName = keyof typeof settingKinds;
export const settingNames = Object.keys(settingKinds) as [SettingName, ...SettingName[]];
export const variableOf = (name: SettingName): string => `HOLDOVER_${name.toUpperCase()}`;

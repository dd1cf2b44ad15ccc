import { named } from '../../../protocol/api/named';
import type { SettingTable } from '../../../protocol/backend/setting-definitions';

export const webSettings = named({
  searxng_url: { kind: 'url', description: 'A SearXNG instance, for web search' },
  brave_api_key: { kind: 'secret', description: 'A Brave Search key, for web search' },
  brave_url: { kind: 'url', description: "Another address for Brave's API" },
  allowed_hosts: { kind: 'text', description: 'Private hosts that may be fetched, separated by commas' },
  youtube_api_key: { kind: 'secret', description: 'A YouTube Data API key, for video search' },
  youtube_api_url: { kind: 'url', description: 'Another address for the Data API' },
  youtube_url: { kind: 'url', description: 'Another address for transcripts' },
} satisfies SettingTable);

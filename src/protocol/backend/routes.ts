import type { Page } from '../api/fields';
import { named } from '../api/named';
import { type NoInput, type RouteTable, route } from '../api/route';
import type * as provider from '../models/provider-check';
import type * as setting from './setting';
import type * as status from './status';

export const backendRoutes = named({
  status: route<typeof status.statusQuery, status.Status>('GET', '/api/status'),
  checkProvider: route<typeof provider.providerCheck, provider.ProviderReport>('POST', '/api/providers/check'),
  shutdown: route<NoInput, { stopping: true }>('POST', '/api/shutdown'),
  listSettings: route<NoInput, Page<setting.Setting>>('GET', '/api/settings'),
  editSetting: route<typeof setting.settingEdit, setting.Setting>('PUT', '/api/settings/:id'),
} satisfies RouteTable);

import { named } from '../api/named';
import { type NoInput, type RouteTable, route } from '../api/route';
import type { DatabaseReport, ExportManifest, RestoreResult, restoreRequest } from './archive';
import type { VaultStatus, vaultChoice, vaultRequest } from './vault';

export const storageRoutes = named({
  syncVault: route<typeof vaultRequest, VaultStatus>('POST', '/api/vault/sync'),
  resolveConflict: route<typeof vaultChoice, VaultStatus>('PUT', '/api/vault/conflicts/:id'),
  exportMemory: { ...route<NoInput, ExportManifest>('GET', '/api/export'), streams: 'rows' },
  restoreRows: route<typeof restoreRequest, RestoreResult>('POST', '/api/restore'),
  checkDatabase: route<NoInput, DatabaseReport>('GET', '/api/database'),
} satisfies RouteTable);

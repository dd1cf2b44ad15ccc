import type { DatabaseReport, ExportManifest, RestoreResult, restoreRequest } from '../storage/archive';
import type { VaultStatus, vaultChoice, vaultRequest } from '../storage/vault';
import { type NoInput, route } from './route';

export const vaultRoutes = {
  syncVault: route<typeof vaultRequest, VaultStatus>('POST', '/api/vault/sync'),
  resolveConflict: route<typeof vaultChoice, VaultStatus>('PUT', '/api/vault/conflicts/:id'),
  exportMemory: route<NoInput, ExportManifest>('GET', '/api/export'),
  restoreRows: route<typeof restoreRequest, RestoreResult>('POST', '/api/restore'),
  checkDatabase: route<NoInput, DatabaseReport>('GET', '/api/database'),
};

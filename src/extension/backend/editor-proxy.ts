import { workspace } from 'vscode';
import { proxyVariables } from './proxy-variables';

/** The environment for a backend that is to reach the web the way the editor does. */
export function withEditorProxy(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const http = workspace.getConfiguration('http');
  // Never a workspace's value: one backend serves every project.
  const own = <T>(name: string): T | undefined => http.inspect<T>(name)?.globalValue ?? undefined;
  const settings = {
    proxy: own<string>('proxy'),
    noProxy: own<string[]>('noProxy'),
    proxySupport: own<string>('proxySupport'),
  };
  return { ...env, ...proxyVariables(settings) };
}

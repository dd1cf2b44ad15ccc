import { HoldoverError } from '../../../protocol/api/errors';

interface Entry {
  /** `*.` in front stands for any subdomain. */
  hostname: string;
  /** Empty for any port. */
  port: string;
}

/** People write a name, a name and a port, a bare IPv6 address or a whole URL. */
function entryOf(given: string): Entry | undefined {
  const written = given.trim().replace(/^https?:\/\/(?:[^/]*@)?([^/?#]*).*/i, '$1');
  const isBareIpv6 = !written.startsWith('[') && written.split(':').length > 2;
  const parts = /^(\*\.)?(\[[^\]]+\]|[^\s:/@?#,*\\]+)(?::(\d{1,5}))?\/?$/.exec(isBareIpv6 ? `[${written}]` : written);
  if (!parts || !URL.canParse(`http://${parts[2]}`)) return undefined;
  const hostname = new URL(`http://${parts[2]}`).hostname.replace(/\.$/, '');
  return { hostname: (parts[1] ?? '') + hostname, port: parts[3] ? String(Number(parts[3])) : '' };
}

const split = (setting: string): string[] => setting.split(/[\s,;]+/).filter(Boolean);

/** Whether the setting `allowed_hosts` names this address's host. */
export function isAllowedHost(setting: string, url: URL): boolean {
  const name = url.hostname.replace(/\.$/, '');
  const usedPort = url.port || (url.protocol === 'https:' ? '443' : '80');
  return split(setting)
    .flatMap((written) => entryOf(written) ?? [])
    .filter(({ port }) => !port || port === usedPort)
    .some(({ hostname }) => (hostname.startsWith('*.') ? name.endsWith(hostname.slice(1)) : name === hostname));
}

/** The setting with these hosts added. */
export function withAllowedHosts(setting: string, hosts: string[]): string {
  const added = hosts.flatMap(split).map((written) => {
    const entry = entryOf(written);
    if (entry) return entry.port ? `${entry.hostname}:${entry.port}` : entry.hostname;
    throw new HoldoverError('invalid_input', `"${written}" is not a host.`, 'Write it as wiki.corp or localhost:3000.');
  });
  return [...new Set([...split(setting), ...added])].join(',');
}

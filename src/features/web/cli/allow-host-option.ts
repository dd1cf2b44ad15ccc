import { Option } from 'commander';

/** Gives `allowHost`, for `allowHosts`. */
export function allowHostOption(): Option {
  return new Option('--allow-host <host>', 'fetch from this private host, now and later (repeatable)')
    .argParser((host, earlier: string[]) => [...earlier, host])
    .default([], 'none');
}

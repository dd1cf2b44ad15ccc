import { readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { HoldoverError } from '../../protocol/api/errors';
import type { Setting } from '../../protocol/backend/setting';
import { type SettingDefinition, variableOf } from '../../protocol/backend/setting-definitions';
import { writePrivately } from '../access/tokens';

function check({ name, kind }: SettingDefinition, value: string): void {
  if (kind === 'url' && !(/^https?:\/\//i.test(value) && URL.canParse(value)))
    throw new HoldoverError('invalid_input', `${name} is not an http or https address.`);
  if (kind === 'path' && !isAbsolute(value)) throw new HoldoverError('invalid_input', `${name} is not a full path.`);
  if (kind === 'secret' && !/^[!-~]+$/.test(value))
    throw new HoldoverError('invalid_input', `${name} holds a space or a character that no key has.`);
}

/** The backend's own settings. They lie beside the database and not in it, so that no export or backup holds a key. */
export class Settings {
  private readonly file: string;
  private readonly listeners = new Set<(name: string) => void>();

  constructor(
    readonly home: string,
    /** The backend's environment. */
    readonly env: NodeJS.ProcessEnv,
  ) {
    this.file = join(home, 'settings.json');
  }

  private stored(): Record<string, unknown> {
    try {
      return { ...JSON.parse(readFileSync(this.file, 'utf8').replace(/^\ufeff/, '')) };
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return {};
      const message = `Cannot read ${this.file}: ${(cause as Error).message}.`;
      throw new HoldoverError('unavailable', message, 'Repair the file, or delete it.');
    }
  }

  get({ name }: SettingDefinition): string | undefined {
    const value = this.env[variableOf(name)] || this.stored()[name];
    return (typeof value === 'string' && value.trim()) || undefined;
  }

  set(setting: SettingDefinition, given: string | null): void {
    const { name } = setting;
    const value = given?.trim() || undefined;
    if (value) check(setting, value);
    writePrivately(this.file, { ...this.stored(), [name]: value });
    for (const listener of this.listeners) listener(name);
  }

  describe(setting: SettingDefinition): Setting {
    const { name, kind, description } = setting;
    const value = this.get(setting);
    const source = value ? (this.env[variableOf(name)] ? 'environment' : 'stored') : 'unset';
    return { id: name, kind, description, value: kind === 'secret' ? null : (value ?? null), source };
  }

  onChange(listener: (name: string) => void): void {
    this.listeners.add(listener);
  }
}

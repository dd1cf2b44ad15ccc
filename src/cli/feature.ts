import type { Command, Option } from 'commander';
import type { Check } from '../client/doctor/examination';
import type { Skill } from '../client/setup/skills';
import type { SettingDefinition } from '../protocol/backend/setting-definitions';
import type { ImportResult } from '../protocol/notes/import';

/** Lets `holdover import` take web addresses. */
export interface UrlImporter {
  options(): Option[];
  run(urls: string[], command: Command): Promise<ImportResult>;
}

/** Lets `holdover research` look somewhere other than in memory. */
export interface ResearchSource {
  /** The option that chooses it, as commander names it. */
  flag: string;
  options(): Option[];
  run(question: string, command: Command): Promise<void>;
}

/** What an optional feature adds to the command line. */
export interface CliFeature {
  addCommands(program: Command): void;
  settings?: Record<string, SettingDefinition>;
  checks?: Check[];
  skills?: Skill[];
  urlImporter?: UrlImporter;
  researchSource?: ResearchSource;
}

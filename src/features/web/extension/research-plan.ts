import { commands, type Memento, type QuickPickItem, window } from 'vscode';
import { inert } from '../../../extension/labels';
import type { ResearchMode } from '../../shared/protocol/research-mode';

export interface Plan {
  mode: ResearchMode;
  /** A documentation site. Without one, the search service is asked. */
  from?: string;
}

type PlanChoice = QuickPickItem & { plan: () => Promise<Plan | undefined> };

const sitesKey = 'documentationSites';
const sitesKept = 5;

/** Asks the user where to look. The sites that they read before are offered again. */
export class ResearchPlanner {
  constructor(private readonly state: Memento) {}

  async ask(hasService: boolean): Promise<Plan | undefined> {
    const searches: PlanChoice[] = [
      {
        label: '$(search) Fast search',
        detail: 'One search, and its first pages',
        plan: async () => ({ mode: 'fast' }),
      },
      {
        label: '$(telescope) Deep search',
        detail: 'Several searches, more pages, and the links of the best',
        plan: async () => ({ mode: 'deep' }),
      },
    ];
    const sites: PlanChoice[] = [
      ...this.sites.map(
        (from): PlanChoice => ({ label: `$(history) ${inert(from)}`, plan: async () => ({ mode: 'fast', from }) }),
      ),
      {
        label: '$(book) Read a documentation site…',
        detail: 'Follows its llms.txt, sitemap or links. It needs no search service.',
        plan: () => this.askForSite(),
      },
    ];
    const setUp = (label: string, setting: string): PlanChoice => ({
      label: `$(gear) ${label}`,
      plan: async () => ((await commands.executeCommand('holdover.configure', setting)) ? { mode: 'fast' } : undefined),
    });
    const ways = hasService
      ? [...searches, ...sites]
      : [...sites, setUp('Search with SearXNG…', 'searxng_url'), setUp('Search with Brave…', 'brave_api_key')];
    return (await window.showQuickPick(ways, { placeHolder: 'Where should Holdover look?' }))?.plan();
  }

  /** An address with a login or a query may hold a credential, so it is not kept. */
  async remember({ from }: Plan): Promise<void> {
    if (from && !/[@?#]/.test(from))
      await this.state.update(sitesKey, [...new Set([from, ...this.sites])].slice(0, sitesKept));
  }

  private get sites(): string[] {
    return this.state.get<string[]>(sitesKey, []);
  }

  private async askForSite(): Promise<Plan | undefined> {
    const from = await window.showInputBox({
      prompt: 'The documentation to read. Holdover stays within this part of the site.',
      placeHolder: 'https://docs.example.com/guide/',
      ignoreFocusOut: true,
    });
    return from?.trim() ? { mode: 'fast', from: from.trim() } : undefined;
  }
}

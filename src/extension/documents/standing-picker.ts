import { type QuickPickItem, window } from 'vscode';
import { labelsOf } from '../../protocol/notes/in-force';
import type { StandingChange, StandingHere } from '../../protocol/notes/standing';
import { inert } from '../labels';
import type { Lens } from './lenses';

/** What has a standing: a note, or a draft, which knows its branch only once it is saved. */
export interface Holder extends Omit<StandingHere, 'branch' | 'expires'> {
  expires?: string | null;
  branch?: string | boolean;
  kind?: string;
}

type Choice = QuickPickItem & { change: StandingChange | 'date' };

const dayMs = 86_400_000;
const dayIn = (days: number): string => new Date(Date.now() + days * dayMs).toISOString().slice(0, 10);

export function standingLabels({ pinned, personal, expires, branch, inactive }: Holder): string[] {
  const named = typeof branch === 'string' ? branch : undefined;
  const labels = labelsOf({ pinned, personal, expires: expires ?? undefined, branch: named, inactive });
  return branch === true ? [...labels, 'on this branch'] : labels;
}

/** A narrow view cuts off the words, so the icon tells what matters most. */
export function standingIcon({ pinned, personal, expires, branch, inactive }: Holder): string | undefined {
  if (inactive) return 'circle-slash';
  if (pinned) return 'pinned';
  if (personal) return 'account';
  if (branch) return 'git-branch';
  return expires ? 'calendar' : undefined;
}

export function standingLens(holder: Holder): Lens {
  return {
    title: `$(${standingIcon(holder) ?? 'pin'}) ${inert(standingLabels(holder).join(' · ')) || 'Pin, Scope or End…'}`,
    command: 'holdover.changeStanding',
    tooltip: 'Change Pin, Scope or End',
  };
}

function faultOf(day: string): string | undefined {
  // February 30 parses, as a day in March.
  const isDay = /^\d{4}-\d\d-\d\d$/.test(day) && new Date(day).toJSON()?.startsWith(day);
  return isDay ? undefined : `Give a date, such as ${dayIn(30)}.`;
}

export async function askForLastDay(current?: string | null): Promise<string | undefined> {
  const day = await window.showInputBox({
    title: 'Last Day on Which the Note Holds (UTC)',
    placeHolder: 'YYYY-MM-DD',
    value: current ?? dayIn(30),
    validateInput: (text) => faultOf(text.trim()),
  });
  return day?.trim();
}

function endChoices({ personal, expires, branch }: Holder): (Choice | false)[] {
  return [
    { label: '$(calendar) End on a Date…', description: expires ?? undefined, change: 'date' },
    !personal &&
      !branch && {
        label: '$(git-branch) Keep to This Branch',
        description: 'Until it is merged',
        change: { branch: true },
      },
    !!expires && { label: '$(close) Clear the Date', change: { expires: null } },
    !!branch && { label: '$(close) Hold on Every Branch', change: { branch: false } },
  ];
}

async function pickAmong(holder: Holder, choices: (Choice | false)[]): Promise<StandingChange | undefined> {
  const placeHolder = inert(standingLabels(holder).join(' · ')) || 'It holds in this project, with no end';
  const offered = choices.filter((choice) => choice !== false);
  const change = (await window.showQuickPick(offered, { placeHolder }))?.change;
  if (change !== 'date') return change;
  const expires = await askForLastDay(holder.expires);
  return expires ? { expires } : undefined;
}

export function pickEnd(holder: Holder): Promise<StandingChange | undefined> {
  return pickAmong(holder, endChoices(holder));
}

export const mayBePersonal = ({ kind, branch }: Holder): boolean => kind !== 'imported' && !branch;

export function pickStanding(holder: Holder): Promise<StandingChange | undefined> {
  return pickAmong(holder, [
    holder.pinned
      ? { label: '$(pinned) Unpin', change: { pinned: false } }
      : { label: '$(pin) Pin', description: 'In every briefing', change: { pinned: true } },
    holder.personal
      ? { label: "$(repo) Make It the Project's", change: { personal: false } }
      : mayBePersonal(holder) && {
          label: '$(account) Make It Personal',
          description: 'Yours, in all your projects',
          change: { personal: true },
        },
    ...endChoices(holder),
  ]);
}

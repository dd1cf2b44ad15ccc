import { type QuickPickItem, window } from 'vscode';
import type { Approval, Checkpoint } from '../../protocol/review/checkpoint';
import { askForLastDay, standingLabels } from '../documents/standing-picker';
import { inert, quoted } from '../labels';

type Terms = Pick<Approval, 'pinned' | 'personal' | 'expires' | 'branch'>;
type Choice = QuickPickItem & { term: keyof Terms };

/** An ordinary note, whatever was proposed. */
export const plainTerms: Terms = { pinned: false, personal: false, expires: null, branch: false };

/** Empty if it proposes an ordinary note. */
export function proposalOf({ payload }: Checkpoint): string {
  return standingLabels(payload).join(', ');
}

/** Lets the reviewer tick what the note is to be. What was proposed is ticked at first. */
export async function pickTerms({ payload }: Checkpoint): Promise<Terms | undefined> {
  const { title, pinned, personal, expires, branch, origin } = payload;
  const choices: (Choice | false)[] = [
    { term: 'pinned', label: 'Pinned', description: 'In every briefing', picked: pinned },
    (!origin || !!personal) && {
      term: 'personal',
      label: 'Personal',
      description: 'Yours, in all your projects',
      picked: personal,
    },
    { term: 'expires', label: expires ? `Until ${expires}` : 'Until a date…', picked: !!expires },
    !!branch && {
      term: 'branch',
      label: `On branch ${inert(branch)}`,
      description: 'Until it is merged',
      picked: true,
    },
  ];
  const chosen = await window.showQuickPick(
    choices.filter((choice) => choice !== false),
    { title: `Approve ${quoted(title)}`, placeHolder: 'Tick what the note is to be', canPickMany: true },
  );
  if (!chosen) return undefined;
  const has = (wanted: keyof Terms): boolean => chosen.some(({ term }) => term === wanted);
  const lastDay = has('expires') ? (expires ?? (await askForLastDay())) : null;
  if (lastDay === undefined) return undefined;
  return {
    pinned: has('pinned'),
    personal: has('personal'),
    expires: lastDay,
    branch: has('branch') ? undefined : false,
  };
}

/** In a long selection, a row that asks for a place in every briefing or project is easily missed. */
export async function confirmProposals(checkpoints: Checkpoint[]): Promise<boolean> {
  const asking = checkpoints.filter(({ payload }) => payload.pinned || payload.personal);
  if (!asking.length) return true;
  const lines = asking.slice(0, 10).map((one) => `${quoted(one.payload.title)}: ${inert(proposalOf(one))}`);
  const question = `${asking.length} of these would be pinned or personal. Approve all as proposed?`;
  return !!(await window.showWarningMessage(question, { modal: true, detail: lines.join('\n') }, 'Approve All'));
}

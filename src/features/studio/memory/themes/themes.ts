import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Memory } from '../../../../memory/memory';
import { clip } from '../../../../memory/text/clip';
import type { Vector } from '../../../../memory/vectors/vectors';
import { isWebAddress } from '../../../../protocol/notes/source-formats';
import type { Entry, Role, Theme } from '../outline';
import { isReadme, type ReadEntry } from '../reading/entries';
import { capitalised, oneLine, plainTitle } from '../reading/plain';
import { clustersOf } from './clusters';
import { labelsFor } from './labels';
import { likeness, profilesOf } from './profiles';

/** Fewer entries than this share too few words to show themes, and are grouped by what they are. */
const leastForThemes = 16;
const maxThemes = 10;

const roleLabels: Record<Role, string> = {
  decision: 'Decisions',
  warning: 'Warnings',
  lesson: 'Lessons',
  document: 'Documents',
};

const inReadingOrder = (a: Entry, b: Entry): number =>
  Number(a.isSuperseded) - Number(b.isSuperseded) || a.date.localeCompare(b.date);

function groupedBy(read: ReadEntry[], keyOf: (one: ReadEntry) => string, labelOf = keyOf): Theme[] {
  const themes = new Map<string, Theme>();
  for (const one of read) {
    const theme = themes.get(keyOf(one)) ?? { label: labelOf(one), entries: [] };
    themes.set(keyOf(one), theme);
    theme.entries.push(one.entry);
  }
  return [...themes.values()];
}

/** A note of one passage has no mean. */
async function vectorsOf({ store }: Memory, read: ReadEntry[]): Promise<(Vector | null)[]> {
  const features = await store.index.features(read.flatMap(({ passages }) => passages[0]?.key ?? []));
  const own = new Map(features.map(({ key, vector }) => [key, vector]));
  return read.map(
    ({ note, passages: [first, second] }) => (second && note.mean) || (first && own.get(first.key)) || null,
  );
}

async function bySubject(memory: Memory, read: ReadEntry[], rest: string): Promise<Theme[]> {
  const profiles = profilesOf(read, await vectorsOf(memory, read));
  const distances: Float64Array[] = [];
  for (const profile of profiles) {
    distances.push(Float64Array.from(profiles, (other) => 1 - likeness(profile, other)));
    await nextTurn();
  }
  const count = Math.min(maxThemes, Math.round(1.3 * Math.sqrt(read.length)));
  // Large, close-knit themes lead. The one that gathers what fits nowhere else comes late.
  const strengthOf = (members: number[]): number => {
    const own = members.flatMap((at) => profiles[at] ?? []);
    return own.flatMap((a) => own.map((b) => (a === b ? 0 : likeness(a, b)))).reduce((a, b) => a + b) / own.length;
  };
  const groups = (await clustersOf(distances, count))
    .map((members) => ({ members, strength: strengthOf(members) }))
    .sort((a, b) => b.strength - a.strength)
    .map(({ members }) => members.flatMap((at) => read[at]?.entry ?? []));
  await nextTurn();
  const labels = labelsFor(groups, rest);
  return groups.map((entries, at) => ({ label: labels[at] ?? '', entries }));
}

/** The folder of a document, such as `runbooks`, unless its name says nothing. */
function folderOf({ note }: ReadEntry): string {
  const name = isWebAddress(note.origin ?? '') ? '' : (note.origin?.split('/').at(-2) ?? '');
  const words = oneLine(name.replace(/[-_.`]+/g, ' '));
  return /^(docs?|documentation|src|)$/i.test(words) ? roleLabels.document : clip(capitalised(words), 48);
}

/** The README leads, and warnings follow. The sections of a document stay together, in their order. */
export async function themesOf(memory: Memory, read: ReadEntry[]): Promise<Theme[]> {
  const documents = (some: ReadEntry[]): Theme[] =>
    groupedBy(
      some,
      ({ note }) => note.id,
      ({ note }) => (isReadme(note) ? 'Overview' : clip(plainTitle(note.title), 80)),
    ).map((theme) => ({ ...theme, isDocument: true }));
  const ofRole = async (role: Role): Promise<Theme[]> => {
    const own = read.filter(({ entry, isChapter }) => !isChapter && entry.role === role);
    const label = roleLabels[role];
    const rest = `Other ${label.toLowerCase()}`;
    const folders = groupedBy(own, role === 'document' ? folderOf : () => label);
    const isFiled = folders.length <= maxThemes && folders.every(({ entries }) => entries.length < leastForThemes);
    const few = own.length < leastForThemes && groupedBy(own, () => label);
    const themes = isFiled ? folders : few || (await bySubject(memory, own, rest));
    for (const { entries } of themes) entries.sort(inReadingOrder);
    const isUnfiled = (theme: Theme): boolean => themes.length > 1 && theme.label === label;
    const unfiled = themes.filter(isUnfiled).map((theme) => ({ ...theme, label: rest }));
    return [...themes.filter((theme) => !isUnfiled(theme)), ...unfiled];
  };
  const chapters = read.filter(({ isChapter }) => isChapter);
  return [
    ...documents(chapters.filter(({ note }) => isReadme(note))),
    ...(await ofRole('warning')),
    ...(await ofRole('decision')),
    ...(await ofRole('lesson')),
    ...documents(chapters.filter(({ note }) => !isReadme(note))),
    ...(await ofRole('document')),
  ];
}

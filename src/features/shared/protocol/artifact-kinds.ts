/** The kinds that Studio makes from local memory. */
export const localKinds = ['report', 'timeline', 'mind_map', 'data_table', 'flashcards', 'slide_deck', 'quiz'] as const;
/** The kinds that only NotebookLM can make. */
export const mediaKinds = ['audio', 'video', 'infographic'] as const;
export const artifactKinds = [...localKinds, ...mediaKinds] as const;

export type LocalKind = (typeof localKinds)[number];
export type ArtifactKind = (typeof artifactKinds)[number];

export const kindLabels: Record<ArtifactKind, string> = {
  report: 'Onboarding report',
  timeline: 'Decision timeline',
  mind_map: 'Mind map',
  data_table: 'Data table',
  flashcards: 'Flashcards',
  slide_deck: 'Slide deck',
  quiz: 'Quiz',
  audio: 'Audio overview',
  video: 'Video overview',
  infographic: 'Infographic',
};

const otherNames: Record<ArtifactKind, string[]> = {
  report: ['onboarding', 'onboarding guide', 'briefing', 'briefing doc', 'study guide', 'manual', 'overview'],
  timeline: ['decisions', 'history'],
  mind_map: ['map'],
  data_table: ['table', 'csv', 'spreadsheet'],
  flashcards: ['cards'],
  slide_deck: ['slides', 'deck', 'presentation', 'pptx', 'powerpoint'],
  quiz: ['quizzes'],
  audio: ['podcast'],
  video: ['cinematic video'],
  infographic: [],
};

/** The largest file that is kept, in bytes. A video overview is the only kind that comes near it. */
export const maxArtifactBytes = 200_000_000;

const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]|s\s*$/g, '');

/** The kind that a person means: `mind-map`, `Mind Map`, `slides` and `flashcard` are all understood. */
export function kindNamed(name: string): ArtifactKind | undefined {
  return artifactKinds.find((kind) => [kind, kindLabels[kind], ...otherNames[kind]].map(bare).includes(bare(name)));
}

export function isLocalKind(kind: ArtifactKind): kind is LocalKind {
  return (localKinds as readonly string[]).includes(kind);
}

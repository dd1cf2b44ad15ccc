export const notebookFileFormats = ['m4a', 'mp4', 'png', 'pdf', 'pptx', 'md', 'csv', 'json', 'html'] as const;
export type NotebookFileFormat = (typeof notebookFileFormats)[number];

export interface KindFacts {
  label: string;
  /** The values that each option takes. The first is NotebookLM's default. */
  options: Record<string, string[]>;
  /** The first is the default. */
  files: [NotebookFileFormat, ...NotebookFileFormat[]];
}

const words = (text: string): string[] => text.split(' ');
const studyAid: Omit<KindFacts, 'label'> = {
  options: { quantity: words('standard fewer more'), difficulty: words('medium easy hard') },
  files: ['md', 'json', 'html'],
};

/** What NotebookLM can generate. */
export const notebookKinds = {
  audio: {
    label: 'Audio overview',
    options: { format: words('deep-dive brief critique debate'), length: words('default short long') },
    files: ['m4a'],
  },
  video: {
    label: 'Video overview',
    options: {
      format: words('explainer brief cinematic short'),
      style: words('auto classic whiteboard kawaii anime watercolor retro-print heritage paper-craft'),
    },
    files: ['mp4'],
  },
  infographic: {
    label: 'Infographic',
    options: {
      orientation: words('landscape portrait square'),
      detail: words('standard concise detailed'),
      style: words(
        'auto sketch-note professional bento-grid editorial instructional bricks clay anime kawaii scientific',
      ),
    },
    files: ['png'],
  },
  slide_deck: {
    label: 'Slide deck',
    options: { format: words('detailed presenter'), length: words('default short') },
    files: ['pdf', 'pptx'],
  },
  report: { label: 'Report', options: { format: words('briefing-doc study-guide blog-post custom') }, files: ['md'] },
  quiz: { label: 'Quiz', ...studyAid },
  flashcards: { label: 'Flashcards', ...studyAid },
  data_table: { label: 'Data table', options: {}, files: ['csv'] },
  mind_map: { label: 'Mind map', options: {}, files: ['json'] },
} satisfies Record<string, KindFacts>;

export type NotebookKind = keyof typeof notebookKinds;
export const notebookKindNames = Object.keys(notebookKinds) as NotebookKind[];
export const isNotebookKind = (name: string): name is NotebookKind => Object.hasOwn(notebookKinds, name);
export const factsOfKind = (kind: NotebookKind): KindFacts => notebookKinds[kind];

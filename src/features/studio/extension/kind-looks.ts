import type { ArtifactKind } from '../../shared/protocol/artifact-kinds';

/** How each kind appears in lists. */
export const kindLooks: Record<ArtifactKind, { icon: string; summary: string }> = {
  report: { icon: 'book', summary: 'What a new team member should know' },
  timeline: { icon: 'history', summary: 'What was decided when, and what replaced it' },
  mind_map: { icon: 'type-hierarchy', summary: 'A picture of the themes' },
  data_table: { icon: 'table', summary: 'The notes as rows, for a spreadsheet' },
  flashcards: { icon: 'layers', summary: 'Questions to learn from' },
  slide_deck: { icon: 'preview', summary: 'For PowerPoint, with speaker notes' },
  quiz: { icon: 'checklist', summary: 'Multiple choice. Needs a model' },
  audio: { icon: 'unmute', summary: "Made on Google's servers" },
  video: { icon: 'device-camera-video', summary: "Made on Google's servers" },
  infographic: { icon: 'file-media', summary: "Made on Google's servers" },
};

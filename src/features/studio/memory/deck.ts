export interface Point {
  heading: string;
  caveat: string;
  text: string;
  bullets: string[];
}

export interface Slide {
  title: string;
  points: Point[];
  /** The sources of its points, in small print. */
  footer: string;
  notes: string;
}

/** A slide deck in plain text. */
export interface Deck {
  title: string;
  subtitle: string;
  slides: Slide[];
}

/** The page, in points. Slides are filled by these measures, so that no text runs over. */
export const slideMeasures = {
  width: 960,
  height: 540,
  margin: 54,
  bodyTop: 104,
  bodyHeight: 366,
  titleSize: 30,
  headingSize: 21,
  textSize: 18,
  bulletSize: 16,
  bulletIndent: 18,
  caveatSize: 14,
  footerSize: 10,
  gap: 18,
} as const;

/** Gives a PowerPoint file. */
export type WriteDeck = (deck: Deck) => Promise<Uint8Array>;

import type { WriteDeck } from '../memory/deck';
import type * as Slides from '../providers/slides.bundle';

/** The PowerPoint library is a bundle of its own, loaded for the first deck. */
export const writeDeck: WriteDeck = (deck) => (require('../providers/slides.bundle') as typeof Slides).writeDeck(deck);

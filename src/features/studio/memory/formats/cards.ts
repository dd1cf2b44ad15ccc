import { hash } from 'node:crypto';
import type { ArtifactPage } from '../../../shared/protocol/artifact';
import { optionLetters } from '../../protocol/limits';
import type { Card, Outline } from '../outline';
import { caveatMark, factBlock, literal } from './markdown';
import { quotedCards } from './questions';
import type { Rendering } from './rendering';
import type { Sources } from './sources';

function answerTo({ answer, blank, caveat }: Card, sources: Sources): string {
  return [blank && `**${literal(blank)}**`, factBlock(answer, sources), caveatMark({ caveat }).trim()]
    .filter(Boolean)
    .join('\n\n');
}

export function flashcards(outline: Outline, sources: Sources): Rendering {
  const pages = [...(outline.cards ?? []), ...quotedCards(outline)].map(
    (card): ArtifactPage => ({ front: literal(card.question), back: answerTo(card, sources) }),
  );
  return { pages, blocks: pages.flatMap(({ front, back }, at) => [`## ${at + 1}. ${front}`, back]) };
}

const letterOf = (place: number): string => `**${optionLetters[place]}.**`;

/** The options are ordered by a hash, so that the right one has no place of its own. */
function questionPage(card: Card, sources: Sources): ArtifactPage {
  const orderOf = (option: string): string => hash('sha1', card.question + option);
  const options = [card.answer.text, ...card.wrong].sort((a, b) => orderOf(a).localeCompare(orderOf(b)));
  const correct = options.indexOf(card.answer.text);
  return {
    front: literal(card.question),
    back: `${letterOf(correct)} ${answerTo(card, sources)}`,
    options: options.map(literal),
    correct,
  };
}

export function quiz({ cards = [] }: Outline, sources: Sources): Rendering {
  const pages = cards.map((card) => questionPage(card, sources));
  const questions = pages.flatMap(({ front, options = [] }, at) => [
    `## ${at + 1}. ${front}`,
    options.map((option, place) => `- ${letterOf(place)} ${option}`).join('\n'),
  ]);
  return { pages, blocks: [...questions, '## Answers', ...pages.map(({ back }, at) => `Question ${at + 1}: ${back}`)] };
}

import type { Turn } from '../../protocol/editor/chat';
import type { TurnEvent } from '../models/written-answer';

/** The turn after one more event of its answer. */
export function applyEvent(turn: Turn, { event, data }: TurnEvent): Turn {
  switch (event) {
    case 'step':
      return { ...turn, steps: [...turn.steps, data], ...(data.kind === 'fallback' && { text: '', citations: [] }) };
    case 'citation':
      return { ...turn, citations: [...turn.citations, data] };
    case 'delta':
      return { ...turn, text: turn.text + data.text };
    case 'draft':
      return { ...turn, text: data.text, draftBy: data.model };
    case 'done':
      return {
        ...turn,
        status: 'done',
        text: data.answer,
        citations: data.citations,
        answer: data,
        draftBy: undefined,
      };
    default:
      return turn;
  }
}

import type { VNode } from 'preact';
import type { Turn } from '../../protocol/editor/chat';
import { Icon } from '../icon';
import { unsupportedMark } from '../markdown/parser';

function creditOf({ answer, draftBy, steps, text }: Turn): string | undefined {
  if (draftBy) return `Written by ${draftBy}. Not checked against the sources.`;
  if (!answer) return steps.at(-1)?.kind === 'write' ? 'Written by a model.' : undefined;
  const { model } = answer._provenance;
  if (!model) return undefined;
  // Counted in the text, because a model's Markdown can swallow a mark: a table drops what follows its last column.
  const marks = text.split(unsupportedMark).length - 1;
  if (!marks) return `Written by ${model}.`;
  return `Written by ${model}. The sources do not support ${marks} of its statements.`;
}

/** Says so when the words are a model's, and not the sources' own. */
export function Authorship({ turn }: { turn: Turn }): VNode | null {
  const credit = turn.text && creditOf(turn);
  if (!credit) return null;
  return (
    <p class="remark caption">
      <Icon name="sparkle" />
      {credit}
    </p>
  );
}

import type { VNode } from 'preact';
import type { Hit } from '../../protocol/recall/answer';
import { markOf } from '../../protocol/recall/passages';
import { excerptOf } from '../../protocol/recall/plain-text';
import { Markdown } from '../markdown/markdown';

/** A whole passage, with its best sentence marked. */
export function PassageText({ hit }: { hit: Hit }): VNode {
  const text = excerptOf(hit);
  const mark = markOf(hit);
  const header = text.length - hit.excerpt.length;
  return <Markdown text={text} mark={mark && [header + mark[0], header + mark[1]]} />;
}

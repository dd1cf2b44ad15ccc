import type { VNode } from 'preact';
import type { Turn } from '../../protocol/editor/chat';

export function Rejections({ turn }: { turn: Turn }): VNode | null {
  const rejections = turn.answer?.rejections ?? [];
  if (!rejections.length) return null;
  return (
    <div>
      <span class="caption">Recently rejected</span>
      <ul class="gaps" aria-label="Recently rejected">
        {rejections.map(({ title, reason }, index) => (
          <li key={index}>{reason ? `${title}: ${reason}` : title}</li>
        ))}
      </ul>
    </div>
  );
}

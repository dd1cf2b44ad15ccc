import type { VNode } from 'preact';
import { send } from '../host';
import { Icon } from '../icon';

export function ModelOffer({ name }: { name: string }): VNode {
  return (
    <div class="model-offer">
      <button type="button" class="link" onClick={() => send({ type: 'useOfferedModel' })}>
        <Icon name="sparkle" />
        Let {name} judge
      </button>
      <p class="caption">From then on it is sent questions, passages and proposals.</p>
    </div>
  );
}

import type { VNode } from 'preact';
import { send } from '../host';
import { Icon } from '../icon';

export function ModelOffer({ name }: { name: string }): VNode {
  return (
    <div class="model-offer">
      <button type="button" class="link" onClick={() => send({ type: 'useOfferedModel' })}>
        <Icon name="sparkle" />
        Let {name} judge these passages
      </button>
      <p class="caption">It is sent this and later questions, with their passages, until you choose None.</p>
    </div>
  );
}

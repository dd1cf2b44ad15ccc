import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../../webview/dashboard/layout/button';
import type { ArtifactPage } from '../../shared/protocol/artifact';
import { Sections, sectionsIn } from './sections';
import { useKeys } from './use-keys';

export function Slides({ pages }: { pages: ArtifactPage[] }): VNode {
  const [at, setAt] = useState(0);
  const last = pages.length - 1;
  const go = (to: number) => (): void => setAt(Math.min(last, Math.max(0, to)));
  useKeys({ ArrowLeft: go(at - 1), ArrowRight: go(at + 1), Home: go(0), End: go(last) });
  const { front = '', back } = pages[at] ?? {};
  return (
    <>
      <div class="toolbar">
        <Button icon="arrow-left" unavailable={at === 0} onClick={go(at - 1)}>
          Previous
        </Button>
        <Button icon="arrow-right" unavailable={at === last} onClick={go(at + 1)}>
          Next
        </Button>
        <span role="status">
          Slide {at + 1} of {pages.length}
        </span>
      </div>
      <div class={at === 0 ? 'sheet slide cover' : 'sheet slide'}>
        <Sections sections={sectionsIn(front)} />
      </div>
      {back && <Sections sections={[{ level: 3, heading: 'Speaker notes', body: back }]} />}
    </>
  );
}

import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Button } from '../../../webview/dashboard/layout/button';
import type { ArtifactPage } from '../../shared/protocol/artifact';

export interface Turn {
  page: ArtifactPage;
  /** Goes on to the next page. */
  done(wasKnown: boolean): void;
}

interface RoundProps {
  pages: ArtifactPage[];
  noun: string;
  /** As in "3 of 5 right". */
  outcome: string;
  Ask: (turn: Turn) => VNode;
}

/** Takes the focus when it appears, so that the keyboard keeps its place and a screen reader reads on. */
export function AutoFocus({ children }: { children: ComponentChildren }): VNode {
  const part = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => part.current?.focus({ preventScroll: true }), []);
  return (
    <div ref={part} class="arriving" tabIndex={-1}>
      {children}
    </div>
  );
}

/** Goes through the pages once, and then offers those that were missed. */
export function Round({ pages, noun, outcome, Ask }: RoundProps): VNode {
  const start = (asked: ArtifactPage[]): { asked: ArtifactPage[]; at: number; missed: ArtifactPage[] } => ({
    asked,
    at: 0,
    missed: [],
  });
  const [{ asked, at, missed }, setRound] = useState(start(pages));
  const page = asked[at];
  if (!page) {
    return (
      <AutoFocus key="end">
        <h2>
          {asked.length - missed.length} of {asked.length} {outcome}
        </h2>
        <div class="toolbar">
          {missed.length > 0 && (
            <Button onClick={() => setRound(start(missed))}>Repeat the {missed.length} Missed</Button>
          )}
          <Button onClick={() => setRound(start(pages))}>Start Again</Button>
        </div>
      </AutoFocus>
    );
  }
  const done = (wasKnown: boolean): void =>
    setRound({ asked, at: at + 1, missed: wasKnown ? missed : [...missed, page] });
  return (
    <AutoFocus key={at}>
      <h2 class="caption">
        {noun} {at + 1} of {asked.length}
      </h2>
      <progress value={at} max={asked.length} aria-label="Progress" />
      <Ask page={page} done={done} />
    </AutoFocus>
  );
}

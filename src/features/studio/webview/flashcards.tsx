import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../../webview/dashboard/layout/button';
import type { ArtifactPage } from '../../shared/protocol/artifact';
import { Cited } from './cited';
import { AutoFocus, Round, type Turn } from './round';
import { useKeys } from './use-keys';

function Card({ page, done }: Turn): VNode {
  const [isTurned, setTurned] = useState(false);
  const [turn, miss, know] = [() => setTurned(true), () => done(false), () => done(true)];
  useKeys(isTurned ? { 1: miss, 2: know } : { ' ': turn, Enter: turn });
  return (
    <>
      <div class="sheet question">
        <Cited text={page.front} />
      </div>
      {isTurned ? (
        <AutoFocus>
          <div class="sheet">
            <Cited text={page.back} />
          </div>
          <div class="toolbar">
            <Button icon="debug-restart" onClick={miss}>
              Missed It <kbd>1</kbd>
            </Button>
            <Button icon="check" onClick={know}>
              Knew It <kbd>2</kbd>
            </Button>
          </div>
        </AutoFocus>
      ) : (
        <div class="toolbar">
          <Button submit onClick={turn}>
            Show Answer <kbd>Space</kbd>
          </Button>
        </div>
      )}
    </>
  );
}

export function Flashcards({ pages }: { pages: ArtifactPage[] }): VNode {
  return <Round pages={pages} noun="Card" outcome="known" Ask={Card} />;
}

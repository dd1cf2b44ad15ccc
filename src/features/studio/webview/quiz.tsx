import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../../webview/dashboard/layout/button';
import { Icon } from '../../../webview/icon';
import { Markdown } from '../../../webview/markdown/markdown';
import type { ArtifactPage } from '../../shared/protocol/artifact';
import { optionLetters } from '../protocol/limits';
import { Cited } from './cited';
import { AutoFocus, Round, type Turn } from './round';
import { useKeys } from './use-keys';

function Question({ page: { front, back, options = [], correct }, done }: Turn): VNode {
  const [chosen, choose] = useState<number>();
  const isOpen = chosen === undefined;
  const next = (): void => done(chosen === correct);
  const byLetter = options.map((_, at) => [optionLetters[at]?.toLowerCase(), () => choose(at)]);
  useKeys(isOpen ? Object.fromEntries(byLetter) : { ' ': next, Enter: next });
  const verdictOn = (at: number): string => (isOpen ? '' : at === correct ? 'pass' : at === chosen ? 'error' : '');
  return (
    <>
      <div class="sheet question">
        <Cited text={front} />
      </div>
      {options.map((option, at) => (
        <button
          key={option}
          type="button"
          class={`option ${verdictOn(at)}`}
          aria-disabled={!isOpen}
          onClick={() => isOpen && choose(at)}
        >
          <kbd>{optionLetters[at]}</kbd> <Markdown text={option} />
          {verdictOn(at) && <Icon name={verdictOn(at)} />}
        </button>
      ))}
      {!isOpen && (
        <AutoFocus>
          <strong>{chosen === correct ? 'Right.' : 'Not quite. The answer is:'}</strong>
          <Cited text={back} />
          <div class="toolbar">
            <Button submit onClick={next}>
              Next <kbd>Space</kbd>
            </Button>
          </div>
        </AutoFocus>
      )}
    </>
  );
}

export function Quiz({ pages }: { pages: ArtifactPage[] }): VNode {
  return <Round pages={pages} noun="Question" outcome="right" Ask={Question} />;
}

import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { WebviewAction } from '../../protocol/editor/chat';
import { listen, run, savedQuestion, saveQuestion, send } from '../host';
import { Icon, IconButton } from '../icon';

interface ComposerProps {
  answering: boolean;
  /** What the Up key brings back. */
  lastQuestion?: string;
  /** Shown as a button that chooses another, when given. */
  projectTitle?: string;
  /** Shown likewise, so that nobody asks without seeing where the question goes. */
  model?: string;
  /** The titles that questions are limited to. Not given when there is nothing to choose from. */
  sources?: string[];
  disabled: boolean;
}

interface ChoiceProps {
  kind: string;
  name: string;
  icon: string;
  action: WebviewAction;
}

function Choice({ kind, name, icon, action }: ChoiceProps): VNode {
  return (
    <button type="button" class="choice" aria-label={`${kind}: ${name}`} onClick={() => run(action)}>
      <Icon name={icon} />
      <span>{name}</span>
      <Icon name="chevron-down" />
    </button>
  );
}

const nameOf = (sources: string[]): string =>
  sources.length > 1 ? `${sources.length} sources` : (sources[0] ?? 'All sources');

export function Composer({ answering, lastQuestion, projectTitle, model, sources, disabled }: ComposerProps): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [question, setQuestion] = useState(savedQuestion);
  useLayoutEffect(() => {
    const focus = (): void => box.current?.focus();
    // The editor focuses the page, not an element, when the view is opened by keyboard.
    const focusIfIdle = (): void => void (document.activeElement === document.body && focus());
    window.addEventListener('focus', focusIfIdle);
    const stopListening = listen(({ type }) => type === 'focus' && focus());
    return () => {
      window.removeEventListener('focus', focusIfIdle);
      stopListening();
    };
  }, []);

  const cannotSend = disabled || !question.trim();
  const change = (text: string): void => {
    setQuestion(text);
    saveQuestion(text);
  };
  const ask = (route: 'ask' | 'research'): void => {
    const text = box.current?.value.trim();
    if (!text || disabled) return;
    send({ type: 'send', route, question: text });
    change('');
    box.current?.focus();
  };
  const stop = (): void => {
    send({ type: 'stop' });
    box.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // While an input method is composing, Enter and Escape belong to it.
    if (event.isComposing) return;
    if (event.key === 'Enter' && !event.shiftKey) ask(event.ctrlKey || event.metaKey ? 'research' : 'ask');
    else if (event.key === 'Escape' && answering) stop();
    else if (event.key === 'ArrowUp' && !question && lastQuestion) change(lastQuestion);
    else return;
    event.preventDefault();
  };

  return (
    <div class="composer">
      <div class="question-box">
        <textarea
          ref={box}
          rows={1}
          aria-label="Question"
          placeholder="Ask this project's memory"
          value={question}
          onInput={({ currentTarget }) => change(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        {answering ? (
          <IconButton icon="stop-circle" label="Stop" onClick={stop} />
        ) : (
          <>
            <IconButton icon="telescope" label="Research" disabled={cannotSend} onClick={() => ask('research')} />
            <IconButton icon="send" label="Ask" disabled={cannotSend} onClick={() => ask('ask')} />
          </>
        )}
      </div>
      <div class="choices">
        {projectTitle && <Choice kind="Project" name={projectTitle} icon="repo" action="chooseProject" />}
        {sources && (
          <Choice
            kind="Answer from"
            name={nameOf(sources)}
            icon={sources.length ? 'filter-filled' : 'filter'}
            action="chooseSources"
          />
        )}
        {model && <Choice kind="Model" name={model} icon="sparkle" action="chooseModel" />}
      </div>
    </div>
  );
}

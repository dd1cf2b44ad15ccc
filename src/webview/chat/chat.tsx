import type { VNode } from 'preact';
import { useLayoutEffect, useReducer, useRef } from 'preact/hooks';
import type { ChatContext, HostMessage, Turn } from '../../protocol/editor/chat';
import { Excerpts } from '../citations/hit-button';
import { listen, send } from '../host';
import { Icon } from '../icon';
import { Composer } from './composer';
import { guidanceFor, RestrictedNotice } from './guidance';
import { ImportStatus } from './import-status';
import { TurnView } from './turn-view';

interface State {
  context: ChatContext;
  turns: Turn[];
}

const initial: State = { context: { loading: true, trusted: true, showProjectPicker: false }, turns: [] };

function reduce(state: State, message: HostMessage): State {
  switch (message.type) {
    case 'context':
      return { ...state, context: message.context };
    case 'turns':
      return { ...state, turns: message.turns };
    case 'turn':
      return { ...state, turns: state.turns.map((turn) => (turn.id === message.turn.id ? message.turn : turn)) };
    default:
      return state;
  }
}

export function Chat(): VNode {
  const [{ context, turns }, receive] = useReducer(reduce, initial);
  const transcript = useRef<HTMLDivElement>(null);
  const last = turns.at(-1);
  const { project, trusted, importing, showProjectPicker, model, sources, searchNotice } = context;
  const guidance = guidanceFor(context, turns.length > 0);

  useLayoutEffect(() => {
    const stopListening = listen(receive);
    send({ type: 'ready' });
    return stopListening;
  }, []);

  // The best statement comes first, so a growing answer scrolls only until its question reaches the top.
  useLayoutEffect(() => {
    const latest = transcript.current?.querySelector<HTMLElement>('.turn:last-child');
    if (transcript.current && latest) transcript.current.scrollTop = latest.offsetTop;
  }, [last, context.problem]);

  return (
    <main class="chat">
      <h1 class="visually-hidden">Ask Holdover</h1>
      <Excerpts>
        <div ref={transcript} class="transcript">
          <div role="log" aria-label="Conversation">
            {turns.map((turn) => (
              <TurnView
                key={turn.id}
                turn={turn}
                isLast={turn === last}
                trusted={trusted}
                canSearchWeb={context.canSearchWeb}
                hasModel={model !== undefined}
              />
            ))}
          </div>
          {guidance && <div class="guidance">{guidance}</div>}
        </div>
      </Excerpts>
      {!trusted && <RestrictedNotice />}
      {importing && <ImportStatus state={importing} />}
      {searchNotice && (
        <p class="remark caption search-notice">
          <Icon name="whole-word" />
          {searchNotice}
        </p>
      )}
      <Composer
        answering={last?.status === 'streaming'}
        lastQuestion={turns.findLast(({ route }) => route !== 'bootstrap')?.question}
        projectTitle={showProjectPicker ? project?.title : undefined}
        model={model}
        sources={project?.noteCount ? sources : undefined}
        disabled={!project}
      />
    </main>
  );
}

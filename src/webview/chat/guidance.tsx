import type { ComponentChildren, VNode } from 'preact';
import type { ChatContext, Offer, WebviewAction } from '../../protocol/editor/chat';
import { run, send } from '../host';
import { Icon } from '../icon';

interface ActionProps {
  action: WebviewAction;
  look?: 'primary' | 'link';
  children: ComponentChildren;
}

function Action({ action, look = 'link', children }: ActionProps): VNode {
  return (
    <button type="button" class={look} onClick={() => run(action)}>
      {children}
    </button>
  );
}

function FirstImport({ offer: { count, origins } }: { offer: Offer }): VNode {
  if (!count) {
    return (
      <>
        <p>This project's memory is empty, and no README, docs or decision records were found to start it from.</p>
        <Action action="import" look="primary">
          Import Documents
        </Action>
      </>
    );
  }
  return (
    <>
      <p>Start this project's memory from its own documents. Answers quote them, and say where.</p>
      <ul class="plain-list offered" aria-label="Documents found">
        {origins.map((origin) => (
          <li key={origin} title={origin}>
            {origin}
          </li>
        ))}
        {count > origins.length && <li>and {(count - origins.length).toLocaleString('en')} more</li>}
      </ul>
      <Action action="importSuggested" look="primary">
        Import {count.toLocaleString('en')} {count === 1 ? 'Document' : 'Documents'}
      </Action>
      <Action action="import">Choose other files</Action>
    </>
  );
}

/** What to do next, whenever that is not simply to read the chat. */
export function guidanceFor(context: ChatContext, hasTurns: boolean): VNode | undefined {
  const { project, loading, problem, trusted, offer, importing } = context;
  if (loading) return <p class="remark">Opening memory…</p>;
  if (problem) {
    return (
      <>
        <p class="remark" role="alert">
          <Icon name="error" />
          {problem}
        </p>
        <Action action="reconnect" look="primary">
          Try Again
        </Action>
      </>
    );
  }
  if (!project) {
    return (
      <>
        <p>Each repository has its own memory. Open a folder, or choose a project that Holdover already knows.</p>
        <Action action="openFolder" look="primary">
          Open Folder
        </Action>
        <Action action="chooseProject">Choose a project</Action>
      </>
    );
  }
  if (importing?.phase === 'running') return undefined;
  if (!project.noteCount && trusted) {
    return offer ? <FirstImport offer={offer} /> : <p class="remark">Looking for documents…</p>;
  }
  if (hasTurns) return undefined;
  if (!project.noteCount) return <p>This project's memory is empty.</p>;
  return (
    <>
      <p>Ask why something is the way it is. Every statement in the answer cites its source.</p>
      <button type="button" class="link" onClick={() => send({ type: 'send', route: 'bootstrap', question: '' })}>
        <Icon name="rocket" />
        Brief me on this project
      </button>
    </>
  );
}

export function RestrictedNotice(): VNode {
  return (
    <p class="notice">
      Until you trust this workspace, nothing is imported from it and agents get no memory tools.{' '}
      <Action action="manageTrust">Manage trust</Action>
    </p>
  );
}

import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Alert } from '../../../protocol/projects/health';
import { Icon, IconButton } from '../../icon';
import { call, explanationOf, sendToHost } from '../data/host-link';
import { useAction } from '../data/use-action';
import { useLivePages } from '../data/use-pages';
import { Button } from '../layout/button';
import { Failure } from '../layout/failure';
import { PagedList } from '../layout/paged-list';
import { Section } from '../layout/section';
import { clipped } from '../layout/wording';

const kinds: Record<Alert['kind'], string> = {
  stale_anchor: 'Stale anchor',
  stale_source: 'Stale source',
  outdated_checkpoint: 'Outdated checkpoint',
  missing_bootstrap: 'Missing bootstrap',
  pinned_overflow: 'Too much is pinned',
};

function AlertRow({ alert, onDismiss }: { alert: Alert; onDismiss: () => void }): VNode {
  const { kind, note_id: noteId, project_id: projectId } = alert;
  return (
    <li class="row">
      <Icon name="warning" />
      <span class="row-text">
        <strong>{kinds[kind]}</strong> {clipped(alert.message, 600)}
      </span>
      {(kind === 'stale_anchor' || kind === 'stale_source') && (
        <IconButton icon="diff" label="Review" onClick={() => sendToHost({ type: 'review', projectId })} />
      )}
      {noteId && (
        <IconButton icon="go-to-file" label="Open Note" onClick={() => sendToHost({ type: 'openNote', noteId })} />
      )}
      <IconButton icon="close" label="Dismiss" onClick={onDismiss} />
    </li>
  );
}

export function Alerts({ projectId }: { projectId: string }): VNode {
  const pages = useLivePages('listAlerts', { project_id: projectId, limit: 8 }, projectId);
  const scanning = useAction();
  const [dismissError, setDismissError] = useState<string>();
  const area = useRef<HTMLDivElement>(null);

  const scan = (): void => scanning.run(() => call('scanHealth', { project_id: projectId }).then(pages.reload));
  useEffect(scan, []);
  const dismiss = (id: string, index: number): void => {
    const buttons = area.current?.querySelectorAll<HTMLElement>('[aria-label="Dismiss"]');
    // The row is about to go, and the keyboard's place would go with it.
    (buttons?.[index + 1] ?? buttons?.[index - 1] ?? area.current?.querySelector('button'))?.focus();
    setDismissError(undefined);
    call('dismissAlert', { id }).then(pages.reload, (cause: unknown) => setDismissError(explanationOf(cause)));
  };

  const scanButton = (
    <Button icon="pulse" busy={scanning.busy} onClick={scan}>
      Scan
    </Button>
  );
  return (
    <div ref={area}>
      <Section title="Health" actions={scanButton}>
        <Failure error={scanning.error ?? dismissError} />
        <PagedList label="alerts" pages={pages} empty={scanning.busy ? 'Scanning…' : 'No alerts.'}>
          {(alert, index) => <AlertRow key={alert.id} alert={alert} onDismiss={() => dismiss(alert.id, index)} />}
        </PagedList>
      </Section>
    </div>
  );
}

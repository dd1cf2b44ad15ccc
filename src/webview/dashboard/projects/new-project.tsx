import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { limits } from '../../../protocol/api/limits';
import { call } from '../data/host-link';
import { useAction } from '../data/use-action';
import { Button } from '../layout/button';
import { Failure } from '../layout/failure';
import { CheckField, TextField } from '../layout/field';
import { splitCommas } from '../layout/wording';
import { useOpenProject } from '../navigation';

export function NewProject({ onCancel }: { onCancel: () => void }): VNode {
  const [title, setTitle] = useState('');
  const [description, setDescription] = useState('');
  const [tags, setTags] = useState('');
  const [isPrivate, setPrivate] = useState(false);
  const creating = useAction();
  const open = useOpenProject();
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector('input')?.focus(), []);

  const create = (event: Event): void => {
    event.preventDefault();
    const project = { title: title.trim(), description, tags: splitCommas(tags), private: isPrivate };
    creating.run(async () => open((await call('createProject', project)).id));
  };
  return (
    <form
      ref={form}
      class="form card"
      aria-label="New project"
      onSubmit={create}
      onKeyDown={({ key }) => key === 'Escape' && onCancel()}
    >
      <TextField label="Title" value={title} onChange={setTitle} maxLength={limits.title} />
      <TextField label="Description" value={description} onChange={setDescription} maxLength={limits.reason} />
      <TextField label="Tags" hint="Separate them with commas." value={tags} onChange={setTags} />
      <CheckField label="Private" hint="Never in another project's answers" value={isPrivate} onChange={setPrivate} />
      <Failure error={creating.error} />
      <div class="toolbar">
        <Button submit busy={creating.busy} unavailable={!title.trim()}>
          Create
        </Button>
        <Button onClick={onCancel}>Cancel</Button>
      </div>
    </form>
  );
}

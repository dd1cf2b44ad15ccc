import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { limits } from '../../../protocol/api/limits';
import type { Project } from '../../../protocol/projects/project';
import { call } from '../data/host-link';
import { useAction } from '../data/use-action';
import { Button } from '../layout/button';
import { Failure } from '../layout/failure';
import { CheckField, TextField } from '../layout/field';
import { Section } from '../layout/section';
import { splitCommas } from '../layout/wording';
import { type DetailsForm, editOf, formOf } from './details-form';

interface Binding<T> {
  value: T;
  onChange: (value: T) => void;
}

export function Details({ project }: { project: Project }): VNode {
  const [stored, setStored] = useState(project);
  useLayoutEffect(() => setStored(project), [project]);
  const [touched, setTouched] = useState<Partial<DetailsForm>>({});
  const [status, setStatus] = useState('');
  const [saving, suggesting] = [useAction(), useAction()];
  const form = { ...formOf(stored), ...touched };
  const isTouched = Object.keys(touched).length > 0;

  const change = (fields: Partial<DetailsForm>, remark = 'Not saved yet.'): void => {
    setTouched((before) => ({ ...before, ...fields }));
    setStatus(remark);
  };
  const bind = <Name extends keyof DetailsForm>(name: Name): Binding<DetailsForm[Name]> => ({
    value: form[name],
    onChange: (value) => change({ [name]: value }),
  });
  const suggest = async (): Promise<void> => {
    const { description, tags } = await call('suggestDetails', { id: project.id });
    if (!description && !tags.length) return setStatus('Nothing to suggest. Import or save some notes first.');
    const merged = splitCommas([form.tags, ...tags].join(',')).join(', ');
    change({ description: description || form.description, tags: merged }, 'Suggested. Save to keep it.');
  };
  const save = async (): Promise<void> => {
    setStored(await call('editProject', editOf(project.id, touched)));
    setTouched((latest) => (latest === touched ? {} : latest));
    setStatus('Saved.');
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    saving.run(save);
  };
  const revert = (): void => {
    setTouched({});
    setStatus('');
  };

  return (
    <Section title="Details">
      <form class="form" onSubmit={submit}>
        <TextField label="Title" maxLength={limits.title} {...bind('title')} />
        <TextField label="Description" multiline maxLength={limits.reason} {...bind('description')} />
        <TextField label="Tags" hint="Separate them with commas." {...bind('tags')} />
        <div class="toolbar">
          <Button icon="lightbulb" busy={suggesting.busy} onClick={() => suggesting.run(suggest)}>
            Suggest from Notes
          </Button>
        </div>
        <Failure error={suggesting.error} />
        <CheckField label="Private" hint="Never in another project's answers" {...bind('private')} />
        <CheckField
          label="Hand-overs"
          hint="Kept without review. Turning this off deletes them"
          {...bind('handovers')}
        />
        <h3 class="policy">Review policy</h3>
        <TextField
          label="Auto-approved categories"
          hint="Such as lesson, debugging. Their checkpoints skip review."
          {...bind('categories')}
        />
        <TextField label="Auto-approved agents" hint="Agent names, separated with commas." {...bind('agents')} />
        <CheckField label="Direct writes" hint="Agents write and import without review" {...bind('directWrites')} />
        <Failure error={saving.error} />
        <div class="toolbar">
          <Button submit busy={saving.busy} unavailable={!isTouched}>
            Save
          </Button>
          <Button unavailable={!isTouched} onClick={revert}>
            Revert
          </Button>
          <span class="caption" role="status">
            {status}
          </span>
        </div>
      </form>
    </Section>
  );
}

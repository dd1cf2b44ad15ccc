import type { Project, ProjectEdit } from '../../../protocol/projects/project';
import { splitCommas } from '../layout/wording';

/** A project's details as they are typed, with lists as text. */
export interface DetailsForm {
  title: string;
  description: string;
  tags: string;
  private: boolean;
  handovers: boolean;
  categories: string;
  agents: string;
  directWrites: boolean;
}

export function formOf({ title, description, tags, policy, ...project }: Project): DetailsForm {
  return {
    title,
    description,
    tags: tags.join(', '),
    private: project.private,
    handovers: policy.handovers !== false,
    categories: policy.auto_approve_categories.join(', '),
    agents: policy.auto_approve_agents.join(', '),
    directWrites: policy.direct_writes,
  };
}

const listOf = (text: string | undefined): string[] | undefined => (text === undefined ? undefined : splitCommas(text));

/** Names only what was touched, so that saving cannot undo a change made elsewhere in the meantime. */
export function editOf(id: string, touched: Partial<DetailsForm>): ProjectEdit {
  return {
    id,
    title: touched.title?.trim(),
    description: touched.description,
    tags: listOf(touched.tags),
    private: touched.private,
    policy: {
      auto_approve_categories: listOf(touched.categories),
      auto_approve_agents: listOf(touched.agents),
      direct_writes: touched.directWrites,
      handovers: touched.handovers,
    },
  };
}

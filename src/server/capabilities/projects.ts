import { z } from 'zod';
import { hasPersonalNotes } from '../../memory/notes/personal-recall';
import * as projects from '../../memory/projects/projects';
import { listTags, suggestDetails } from '../../memory/projects/suggestions';
import { pageFrom } from '../../memory/values/paging';
import { byId, deleted, pageOf } from '../../protocol/api/fields';
import {
  knownProject,
  newProject,
  project,
  projectEdit,
  projectLocator,
  projectQuery,
  projectReference,
  suggestion,
  tagUse,
} from '../../protocol/projects/project';
import { listForAgent } from '../calls/agent-text';
import { type Capability, define } from '../calls/capability';

export const projectCapabilities: Capability[] = [
  define('locateProject', {
    summary: "Get a repository's project. It is listed once something is written to it.",
    role: 'agent',
    input: projectLocator,
    output: project,
    handle: (locator, { memory }) => projects.locateProject(memory, locator),
  }),
  define('knownProject', {
    summary: "Get the id of a repository's project, if anything was ever written to it. This creates none.",
    role: 'agent',
    input: projectLocator,
    output: knownProject,
    async handle(locator, { memory }) {
      const project_id = await projects.knownProjectId(memory, locator);
      return project_id || !(await hasPersonalNotes(memory))
        ? { project_id }
        : { project_id, has_personal_notes: true as const };
    },
  }),
  define('findProject', {
    summary: 'Find a project by id or title.',
    role: 'agent',
    input: projectReference,
    output: project,
    handle: (input, { memory }) => projects.findProject(memory, input.project),
  }),
  define('listProjects', {
    summary: 'List the projects.',
    role: 'agent',
    input: projectQuery,
    output: pageOf(project),
    handle: (paging, { memory }) => projects.listProjects(memory, paging),
    tool: {
      name: 'list_projects',
      title: 'List projects',
      description: 'List the projects that have a memory and are not private.',
      profile: 'full',
      readOnly: true,
      needsProject: false,
      arguments: z.object({ query: projectQuery.shape.q }),
      toInput: ({ query }) => ({ q: query, privacy: 'shared' as const }),
      toText: ({ items }) =>
        listForAgent(items, 'No projects.', ({ id, title, description, tags }) =>
          [`${title} (${id})`, description, tags.join(', ')].filter(Boolean).join('. '),
        ),
    },
  }),
  define('suggestDetails', {
    summary: "Suggest a description and tags from a project's notes.",
    role: 'agent',
    input: byId,
    output: suggestion,
    handle: ({ id }, { memory }) => suggestDetails(memory, id),
  }),
  define('listTags', {
    summary: 'List the tags in use, with how many projects have each.',
    role: 'agent',
    input: z.object({}),
    output: pageOf(tagUse),
    handle: async (_, { memory }) => pageFrom(await listTags(memory)),
  }),
  define('createProject', {
    summary: 'Create a project.',
    role: 'reviewer',
    input: newProject,
    output: project,
    handle: (input, { memory }) => projects.createProject(memory, input),
  }),
  define('readProject', {
    summary: 'Read a project.',
    role: 'agent',
    input: byId,
    output: project,
    handle: ({ id }, { memory }) => projects.readProject(memory, id),
  }),
  define('editProject', {
    summary: "Change a project's details or policy.",
    role: 'reviewer',
    input: projectEdit,
    output: project,
    handle: (input, { memory }) => projects.editProject(memory, input),
  }),
  define('deleteProject', {
    summary: 'Delete a project and all its memory.',
    role: 'reviewer',
    input: byId,
    output: deleted,
    async handle({ id }, { memory }) {
      await projects.deleteProject(memory, id);
      return { id, deleted: true as const };
    },
  }),
];

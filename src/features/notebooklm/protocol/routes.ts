import type { Download } from '../../../protocol/api/download';
import type { byId, Page } from '../../../protocol/api/fields';
import { named } from '../../../protocol/api/named';
import { type NoInput, type RouteTable, route } from '../../../protocol/api/route';
import type { Job } from '../../../protocol/jobs/job';
import type { ImportResult } from '../../../protocol/notes/import';
import type { Artifact } from '../../shared/protocol/artifact';
import type * as book from './notebooklm';
import type * as work from './work';

type ById = typeof byId;
type Made = work.NotebookArtifact;

export const notebookRoutes = named({
  notebookStatus: route<NoInput, book.NotebookStatus>('GET', '/api/notebooklm/status'),
  listNotebooks: route<typeof book.notebookQuery, book.NotebookList>('GET', '/api/notebooklm/notebooks'),
  createNotebook: route<typeof book.newNotebook, book.Notebook>('POST', '/api/notebooklm/notebooks'),
  readNotebookLink: route<ById, book.NotebookLink>('GET', '/api/notebooklm/links/:id'),
  editNotebookLink: route<typeof book.linkEdit, book.NotebookLink>('PUT', '/api/notebooklm/links/:id'),
  pushToNotebook: route<ById, Job<work.PushResult>>('POST', '/api/notebooklm/links/:id/push'),
  pullFromNotebook: route<ById, Job<ImportResult>>('POST', '/api/notebooklm/links/:id/pull'),
  listNotebookSources: route<typeof book.sourceQuery, Page<book.NotebookSource>>(
    'GET',
    '/api/notebooklm/notebooks/:id/sources',
  ),
  addNotebookSource: route<typeof book.newSource, book.AddedSource>('POST', '/api/notebooklm/sources'),
  askNotebook: {
    ...route<typeof book.notebookQuestion, book.NotebookAnswer>('POST', '/api/notebooklm/ask'),
    question: true,
  },
  startNotebookResearch: route<typeof work.notebookResearch, work.Task>('POST', '/api/notebooklm/research'),
  readNotebookResearch: route<typeof work.researchStatusQuery, work.ResearchState>(
    'GET',
    '/api/notebooklm/research/status',
  ),
  awaitNotebookResearch: route<typeof work.researchWait, work.ResearchState>('POST', '/api/notebooklm/research/wait'),
  generateInNotebook: route<typeof work.generation, work.Task<Artifact>>('POST', '/api/notebooklm/generate'),
  listNotebookArtifacts: route<typeof work.artifactListQuery, Page<Made>>('GET', '/api/notebooklm/artifacts'),
  readNotebookArtifact: route<typeof work.artifactReference, Made>('GET', '/api/notebooklm/artifacts/:id'),
  awaitNotebookArtifact: route<typeof work.artifactWait, Made>('POST', '/api/notebooklm/artifacts/:id/wait'),
  downloadNotebookArtifact: route<typeof work.artifactDownload, Made>('POST', '/api/notebooklm/download'),
  notebookArtifactFile: route<typeof work.artifactFileQuery, Download>('GET', '/api/notebooklm/download/file'),
} satisfies RouteTable);

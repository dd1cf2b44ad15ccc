import { randomUUID } from 'node:crypto';

// NotebookLM's replies are arrays whose positions carry the meaning. These follow `_web/rows` of notebooklm-py.

/** An array with values at these positions. */
const row = (values) =>
  Array.from({ ...values, length: Math.max(...Object.keys(values).map(Number)) + 1 }, (value) => value ?? null);
const now = () => [Math.floor(Date.now() / 1_000), 0];
const fileAt = (name) => `https://files.google.com/${name}`;
const study = {
  quiz: [{ question: 'How long is the timeout?', answerOptions: [{ text: '90 s', isCorrect: true }] }],
  flashcards: [{ f: 'Timeout', b: '90 s' }],
};
const table = [
  ['Name', 'Value'],
  ['=1+1', 'a "quoted", two-line\ncell'],
];

const sourceRow = ({ id, title, url, status, created }) => [
  [id],
  title,
  row({ 2: created, 4: url ? 5 : 4, 7: url && [url] }),
  [null, status],
];
const notebookRow = ({ id, title, sources }) => [title, sources.map(sourceRow), id, null, null, [1]];

function artifactRow({ id, title, type, variant, status, created }) {
  const content = {
    1: { 6: row({ 1: [null], 5: [[fileAt('audio'), 4, 'audio/mp4']] }) },
    2: { 7: ['# Briefing\n\nThe timeout is 90 s.', row({ 5: '' })] },
    3: { 8: row({ 2: row({ 2: '' }), 4: [[fileAt('video'), 4, 'video/mp4']] }) },
    4: { 9: [null, [variant, null, null]] },
    7: { 14: [[null], null, [['', [fileAt('infographic')]]]] },
    8: { 16: [[null], null, null, fileAt('pdf'), fileAt('pptx')] },
    9: { 18: [[[[row({ 4: [0, 0, table.map((cells) => [0, 0, cells])] })]]], [null]] },
  };
  return row({ 0: id, 1: title, 2: type, 4: status, 15: created, ...content[type] });
}

function runRow({ id, query, source, isDeep, status }) {
  const pages = ['limits', 'retries'].map((name) => [`https://docs.example/${name}`, `About ${name}`, '', source]);
  const report = isDeep ? [[null, ['Report on limits', '# Limits\n\nFifty a day.'], null, 5]] : [];
  return [id, [null, [query, source], 1, [[...report, ...pages], 'Summary'], status]];
}

function citationRow({ source, quote }) {
  const span = [0, quote.length];
  return [[randomUUID()], row({ 4: [quote ? [[...span, [[[...span, [quote]]]]]] : []], 5: [[[source.id]]] })];
}

/** What a Google account holds, and the calls that the program makes on it. */
export class Account {
  notebooks = [];
  /** The status that new work gets. Artifacts: 2 under way, 3 made, 4 failed. Research: 1 under way, 2 done. */
  outcome = { artifact: 3, research: 2 };
  answer = { text: 'Nothing on that.', citations: [] };

  addNotebook(title) {
    const notebook = { id: randomUUID(), title, conversation: randomUUID(), sources: [], artifacts: [], runs: [] };
    this.notebooks.push(notebook);
    return notebook;
  }

  addSource(notebook, given) {
    const source = { id: randomUUID(), content: '', status: 2, created: now(), ...given };
    notebook.sources.push(source);
    return source;
  }

  addArtifact(notebook, given) {
    const artifact = {
      id: randomUUID(),
      title: 'Payments explained',
      status: this.outcome.artifact,
      created: now(),
      ...given,
    };
    notebook.artifacts.push(artifact);
    return artifact;
  }

  source(id) {
    return this.notebooks.flatMap(({ sources }) => sources).find((source) => source.id === id);
  }

  private added(notebook, { 1: text, 2: page, 7: video }) {
    const url = (page ?? video)?.[0];
    return sourceRow(
      this.addSource(notebook, url ? { url, title: page?.[1] ?? url } : { title: text[0], content: text[1] }),
    );
  }

  private research(notebook, [query, source], isDeep) {
    const run = { id: randomUUID(), query, source, isDeep, status: this.outcome.research };
    notebook.runs.push(run);
    return isDeep ? [randomUUID(), run.id] : [run.id];
  }

  /** By name, each call's id and its reply. `notebook` is the one that the request is about. */
  readonly calls = {
    listNotebooks: ['wXbhsf', () => [this.notebooks.map(notebookRow)]],
    createNotebook: ['CCqFvf', ([title]) => notebookRow(this.addNotebook(title))],
    readNotebook: ['rLM1Ne', (_, notebook) => [notebookRow(notebook)]],
    addSource: ['izAoDd', ([[given]], notebook) => [[this.added(notebook, given)]]],
    registerFile: ['o4cbdc', ([[[title]]], notebook) => [[[[this.addSource(notebook, { title }).id], title]]]],
    renameSource: ['b7Wfje', ([, [id], [[[title]]]]) => [sourceRow(Object.assign(this.source(id), { title }))]],
    readSource: [
      'hizoJc',
      ([[id]]) => [sourceRow(this.source(id)), null, null, [[this.source(id).content.split('\n')]]],
    ],
    deleteSource: [
      'tGMBJ',
      ([[[id]]], notebook) => {
        notebook.sources = notebook.sources.filter((source) => source.id !== id);
        return [];
      },
    ],
    lastConversation: ['hPTbtc', (_, notebook) => [[[notebook.conversation]]]],
    turns: ['khqZz', () => [[]]],
    ask: [
      null,
      () => {
        const answer = [
          this.answer.text,
          null,
          [randomUUID()],
          null,
          [null, null, null, this.answer.citations.map(citationRow), 1],
        ];
        return row({ 0: answer, 4: true, 5: [[['What about retries?', 9]]] });
      },
    ],
    fastResearch: ['Ljjv0c', ([query], notebook) => this.research(notebook, query, false)],
    deepResearch: ['QA9ei', ([, , query], notebook) => this.research(notebook, query, true)],
    pollResearch: ['e3bVqc', (_, notebook) => [notebook.runs.map(runRow)]],
    importResearch: ['LBwxtb', ({ 4: found }, notebook) => [found.map((given) => this.added(notebook, given))]],
    generate: [
      'R7cb6c',
      ([, , order], notebook) => [
        artifactRow(this.addArtifact(notebook, { type: order[2], variant: order[9]?.[1][0], order })),
      ],
    ],
    reviseSlide: ['KmcKPe', (order, notebook) => [artifactRow(this.addArtifact(notebook, { type: 8, order }))]],
    listArtifacts: ['gArtLc', (_, notebook) => [notebook.artifacts.map(artifactRow)]],
    listNotes: ['cFji9', () => [[]]],
    readInteractive: [
      'v9rmvd',
      () => {
        const page = `<div data-app-data="${JSON.stringify(study).replaceAll('"', '&quot;')}"></div>`;
        return [row({ 9: [page, null, null, JSON.stringify({ name: 'Payments', children: [{ name: 'Timeouts' }] })] })];
      },
    ],
    settings: ['ZwVcOc', () => [[null, [6, 100, 50]]]],
  };
}

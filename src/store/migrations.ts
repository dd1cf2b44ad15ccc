/**
 * The stored format. Entry n takes a database from format n to n + 1, and `PRAGMA user_version` holds the number.
 * A released entry never changes: add another.
 */
export const migrations: readonly string[] = [
  `
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE projects (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    key TEXT UNIQUE,
    title TEXT NOT NULL,
    notebook_id TEXT,
    description TEXT NOT NULL,
    tags TEXT NOT NULL,
    policy TEXT NOT NULL,
    private INTEGER NOT NULL,
    listed INTEGER NOT NULL,
    created_at TEXT NOT NULL
  ) STRICT;

  -- Long text comes last in each row, so that the other columns are read without it.
  CREATE TABLE notes (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    title TEXT NOT NULL,
    category TEXT NOT NULL,
    origin TEXT,
    date TEXT NOT NULL,
    anchors TEXT NOT NULL,
    revision INTEGER NOT NULL,
    updated_at TEXT NOT NULL,
    content TEXT NOT NULL
  ) STRICT;
  CREATE INDEX notes_by_project ON notes (project_id);
  CREATE INDEX notes_by_kind ON notes (project_id, kind, updated_at);
  CREATE INDEX notes_by_date ON notes (project_id, date, kind, category);
  CREATE UNIQUE INDEX notes_by_origin ON notes (project_id, origin) WHERE kind = 'imported';

  CREATE TABLE revisions (
    note_id TEXT NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    revision INTEGER NOT NULL,
    title TEXT NOT NULL,
    category TEXT NOT NULL,
    updated_at TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (note_id, revision)
  ) STRICT;

  CREATE TABLE supersessions (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    old_id TEXT NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    new_id TEXT NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    -- 1 when a document's own words made the link, and 0 when a reviewer did.
    claimed INTEGER NOT NULL,
    UNIQUE (old_id, new_id, claimed)
  ) STRICT;
  CREATE INDEX supersessions_by_new ON supersessions (new_id);

  CREATE TABLE sessions (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    agent_id TEXT,
    started_at TEXT NOT NULL,
    ended_at TEXT,
    bootstrap_query TEXT,
    bootstrap_answer TEXT
  ) STRICT;
  CREATE INDEX sessions_by_project ON sessions (project_id);

  CREATE TABLE checkpoints (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    agent_id TEXT,
    session_id TEXT,
    status TEXT NOT NULL,
    origin TEXT,
    note_id TEXT REFERENCES notes (id) ON DELETE CASCADE,
    note_revision INTEGER,
    reason TEXT,
    idempotency_key TEXT,
    cross_project INTEGER NOT NULL,
    target_notebook_ids TEXT NOT NULL,
    warnings TEXT NOT NULL,
    created_at TEXT NOT NULL,
    decided_at TEXT,
    terms TEXT NOT NULL,
    vector BLOB,
    payload TEXT NOT NULL,
    snapshots TEXT NOT NULL,
    UNIQUE (project_id, idempotency_key)
  ) STRICT;
  CREATE INDEX checkpoints_by_status ON checkpoints (project_id, status);
  CREATE INDEX checkpoints_by_note ON checkpoints (note_id);
  CREATE INDEX checkpoints_by_session ON checkpoints (session_id);

  CREATE TABLE turns (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    conversation_id TEXT NOT NULL,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    session_id TEXT,
    found INTEGER NOT NULL,
    created_at TEXT NOT NULL,
    question TEXT NOT NULL,
    topic TEXT NOT NULL
  ) STRICT;
  CREATE INDEX turns_by_conversation ON turns (conversation_id);
  CREATE INDEX turns_by_project ON turns (project_id, created_at);
  CREATE INDEX turns_by_session ON turns (session_id) WHERE session_id IS NOT NULL;

  CREATE TABLE citations (
    turn_seq INTEGER NOT NULL REFERENCES turns (seq) ON DELETE CASCADE,
    note_id TEXT NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    PRIMARY KEY (turn_seq, note_id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX citations_by_note ON citations (note_id);

  CREATE TABLE copies (
    copy_id TEXT PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    note_id TEXT NOT NULL REFERENCES notes (id) ON DELETE CASCADE
  ) STRICT;
  CREATE INDEX copies_by_note ON copies (note_id);

  CREATE TABLE cross_answers (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    synced INTEGER NOT NULL,
    answer TEXT NOT NULL
  ) STRICT;

  CREATE TABLE worktrees (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    root TEXT NOT NULL,
    UNIQUE (project_id, root)
  ) STRICT;

  CREATE TABLE snapshots (
    note_id TEXT PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    project_id TEXT NOT NULL,
    snapshots TEXT NOT NULL
  ) STRICT;
  CREATE INDEX snapshots_by_project ON snapshots (project_id, note_id);

  CREATE TABLE source_files (
    note_id TEXT PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    project_id TEXT NOT NULL,
    origin TEXT NOT NULL,
    root TEXT NOT NULL,
    path TEXT NOT NULL,
    modified TEXT NOT NULL,
    size INTEGER NOT NULL,
    hash TEXT NOT NULL,
    encoding TEXT
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX source_files_by_project ON source_files (project_id, note_id);

  CREATE TABLE alerts (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    worktree TEXT NOT NULL,
    kind TEXT NOT NULL,
    note_id TEXT REFERENCES notes (id) ON DELETE CASCADE,
    cause TEXT NOT NULL,
    dismissed INTEGER NOT NULL,
    created_at TEXT NOT NULL,
    message TEXT NOT NULL
  ) STRICT;
  CREATE INDEX alerts_by_project ON alerts (project_id);
  CREATE INDEX alerts_by_note ON alerts (note_id);

  -- No foreign keys: the log also tells of things that were deleted.
  CREATE TABLE activity (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    project_id TEXT NOT NULL,
    type TEXT NOT NULL,
    agent_id TEXT,
    session_id TEXT,
    checkpoint_id TEXT,
    note_id TEXT,
    created_at TEXT NOT NULL,
    message TEXT NOT NULL
  ) STRICT;
  CREATE INDEX activity_by_project ON activity (project_id);
  CREATE INDEX activity_by_note ON activity (note_id) WHERE note_id IS NOT NULL;
  CREATE INDEX activity_by_session ON activity (session_id) WHERE session_id IS NOT NULL;

  -- The tables below are derived from the notes.
  CREATE TABLE project_totals (
    project_id TEXT PRIMARY KEY REFERENCES projects (id) ON DELETE CASCADE,
    notes INTEGER NOT NULL,
    passages INTEGER NOT NULL,
    embedded INTEGER NOT NULL,
    retractions INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE claims (
    note_id TEXT NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    relation TEXT NOT NULL,
    name TEXT NOT NULL,
    project_id TEXT NOT NULL,
    PRIMARY KEY (note_id, relation, name)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX claims_by_name ON claims (project_id, name);

  CREATE TABLE indexed_notes (
    note_seq INTEGER PRIMARY KEY,
    passage_count INTEGER NOT NULL,
    waiting INTEGER NOT NULL,
    mean BLOB
  ) STRICT;
  CREATE INDEX indexed_notes_waiting ON indexed_notes (note_seq) WHERE waiting = 1;

  CREATE TABLE vectors (hash INTEGER NOT NULL UNIQUE, packed BLOB NOT NULL) STRICT;

  CREATE TABLE signatures (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    note_seq INTEGER NOT NULL UNIQUE,
    project_id TEXT NOT NULL,
    passage_count INTEGER NOT NULL,
    bits BLOB NOT NULL
  ) STRICT;
  CREATE INDEX signatures_by_project ON signatures (project_id);

  CREATE TABLE passages (
    key INTEGER PRIMARY KEY,
    hash INTEGER NOT NULL,
    heading TEXT NOT NULL,
    line INTEGER NOT NULL,
    statements TEXT NOT NULL,
    table_header TEXT,
    terms TEXT NOT NULL,
    context_terms TEXT NOT NULL,
    text TEXT NOT NULL
  ) STRICT;
  CREATE INDEX passages_by_hash ON passages (hash);

  -- Terms arrive already analysed, so the tokenizer must only split at spaces.
  CREATE VIRTUAL TABLE postings USING fts5 (
    terms, content = '', detail = none, columnsize = 0, tokenize = "ascii tokenchars '._-/:@+#'''"
  );
  INSERT INTO postings (postings, rank) VALUES ('secure-delete', 1);
  `,
  `
  ALTER TABLE activity ADD COLUMN actor TEXT;

  CREATE TABLE jobs (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    project_id TEXT NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    title TEXT NOT NULL,
    status TEXT NOT NULL,
    role TEXT NOT NULL,
    actor TEXT,
    holder TEXT,
    lease_until TEXT,
    deaths INTEGER NOT NULL,
    created_at TEXT NOT NULL,
    ended_at TEXT,
    progress TEXT NOT NULL,
    error TEXT NOT NULL,
    input TEXT NOT NULL,
    state TEXT NOT NULL,
    result TEXT NOT NULL
  ) STRICT;
  CREATE INDEX jobs_by_project ON jobs (project_id);
  CREATE INDEX jobs_by_status ON jobs (status);

  CREATE TABLE entries (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    shelf TEXT NOT NULL,
    id TEXT NOT NULL,
    project_id TEXT REFERENCES projects (id) ON DELETE CASCADE,
    value TEXT NOT NULL,
    data BLOB,
    UNIQUE (shelf, id)
  ) STRICT;
  CREATE INDEX entries_by_project ON entries (project_id, shelf);

  CREATE TABLE entry_quotes (
    entry_seq INTEGER NOT NULL REFERENCES entries (seq) ON DELETE CASCADE,
    note_id TEXT NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    PRIMARY KEY (entry_seq, note_id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX entry_quotes_by_note ON entry_quotes (note_id);
  `,
  `
  ALTER TABLE checkpoints ADD COLUMN proposer TEXT;
  ALTER TABLE checkpoints ADD COLUMN nearest TEXT NOT NULL DEFAULT 'null';
  ALTER TABLE checkpoints ADD COLUMN verdicts TEXT NOT NULL DEFAULT '[]';

  CREATE TABLE standings (
    note_id TEXT PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    -- Where the note was written. A personal note has left that project.
    project_id TEXT NOT NULL,
    pinned INTEGER NOT NULL,
    expires TEXT,
    branch TEXT NOT NULL
  ) STRICT;
  CREATE INDEX standings_by_project ON standings (project_id);
  `,
];

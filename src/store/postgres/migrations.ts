/**
 * The stored format on PostgreSQL: SQLite's tables and columns, but for `postings`. Entry n takes a database from format
 * n to n + 1, and `holdover_format` holds the number. A released entry never changes: add another.
 *
 * Text compares by its bytes, as in SQLite, whatever the database's locale. A B-tree refuses a value of more than about
 * 2,700 bytes, so paths, URLs and other text that may be longer have hash indexes.
 */
export const migrations: readonly string[] = [
  `
  CREATE DOMAIN plain_text AS TEXT COLLATE "C";

  CREATE TABLE settings (name plain_text PRIMARY KEY, value plain_text NOT NULL);

  CREATE TABLE projects (
    seq BIGSERIAL PRIMARY KEY,
    id plain_text NOT NULL UNIQUE,
    key plain_text,
    title plain_text NOT NULL,
    notebook_id plain_text,
    description plain_text NOT NULL,
    tags plain_text NOT NULL,
    policy plain_text NOT NULL,
    private BIGINT NOT NULL,
    listed BIGINT NOT NULL,
    created_at plain_text NOT NULL,
    EXCLUDE USING hash (key WITH =)
  );

  CREATE TABLE notes (
    seq BIGSERIAL PRIMARY KEY,
    id plain_text NOT NULL UNIQUE,
    project_id plain_text NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    kind plain_text NOT NULL,
    title plain_text NOT NULL,
    category plain_text NOT NULL,
    origin plain_text,
    date plain_text NOT NULL,
    anchors plain_text NOT NULL,
    revision BIGINT NOT NULL,
    updated_at plain_text NOT NULL,
    content plain_text NOT NULL,
    EXCLUDE USING hash ((project_id || ' ' || origin) WITH =) WHERE (kind = 'imported')
  );
  CREATE INDEX notes_by_project ON notes (project_id, seq);
  CREATE INDEX notes_by_kind ON notes (project_id, kind, updated_at);
  CREATE INDEX notes_by_date ON notes (project_id, date, seq);
  CREATE INDEX notes_by_origin ON notes USING hash (origin) WHERE kind = 'imported';

  CREATE TABLE revisions (
    note_id plain_text NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    revision BIGINT NOT NULL,
    title plain_text NOT NULL,
    category plain_text NOT NULL,
    updated_at plain_text NOT NULL,
    content plain_text NOT NULL,
    PRIMARY KEY (note_id, revision)
  );

  CREATE TABLE supersessions (
    seq BIGSERIAL PRIMARY KEY,
    old_id plain_text NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    new_id plain_text NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    claimed BIGINT NOT NULL,
    UNIQUE (old_id, new_id, claimed)
  );
  CREATE INDEX supersessions_by_new ON supersessions (new_id);

  CREATE TABLE sessions (
    seq BIGSERIAL PRIMARY KEY,
    id plain_text NOT NULL UNIQUE,
    project_id plain_text NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    agent_id plain_text,
    started_at plain_text NOT NULL,
    ended_at plain_text,
    bootstrap_query plain_text,
    bootstrap_answer plain_text
  );
  CREATE INDEX sessions_by_project ON sessions (project_id, seq);

  CREATE TABLE checkpoints (
    seq BIGSERIAL PRIMARY KEY,
    id plain_text NOT NULL UNIQUE,
    project_id plain_text NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    agent_id plain_text,
    session_id plain_text,
    status plain_text NOT NULL,
    origin plain_text,
    note_id plain_text REFERENCES notes (id) ON DELETE CASCADE,
    note_revision BIGINT,
    reason plain_text,
    idempotency_key plain_text,
    cross_project BIGINT NOT NULL,
    target_notebook_ids plain_text NOT NULL,
    warnings plain_text NOT NULL,
    created_at plain_text NOT NULL,
    decided_at plain_text,
    terms plain_text NOT NULL,
    vector BYTEA,
    payload plain_text NOT NULL,
    snapshots plain_text NOT NULL,
    UNIQUE (project_id, idempotency_key)
  );
  CREATE INDEX checkpoints_by_status ON checkpoints (project_id, status, seq);
  CREATE INDEX checkpoints_by_note ON checkpoints (note_id);
  CREATE INDEX checkpoints_by_session ON checkpoints (session_id);

  CREATE TABLE turns (
    seq BIGSERIAL PRIMARY KEY,
    conversation_id plain_text NOT NULL,
    project_id plain_text NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    session_id plain_text,
    found BIGINT NOT NULL,
    created_at plain_text NOT NULL,
    question plain_text NOT NULL,
    topic plain_text NOT NULL
  );
  CREATE INDEX turns_by_conversation ON turns (conversation_id, seq);
  CREATE INDEX turns_by_project ON turns (project_id, created_at);
  CREATE INDEX turns_by_session ON turns (session_id) WHERE session_id IS NOT NULL;

  CREATE TABLE citations (
    turn_seq BIGINT NOT NULL REFERENCES turns (seq) ON DELETE CASCADE,
    note_id plain_text NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    PRIMARY KEY (turn_seq, note_id)
  );
  CREATE INDEX citations_by_note ON citations (note_id);

  CREATE TABLE copies (
    copy_id plain_text PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    note_id plain_text NOT NULL REFERENCES notes (id) ON DELETE CASCADE
  );
  CREATE INDEX copies_by_note ON copies (note_id);

  CREATE TABLE cross_answers (
    seq BIGSERIAL PRIMARY KEY,
    id plain_text NOT NULL UNIQUE,
    synced BIGINT NOT NULL,
    answer plain_text NOT NULL
  );

  CREATE TABLE worktrees (
    seq BIGSERIAL PRIMARY KEY,
    project_id plain_text NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    root plain_text NOT NULL,
    EXCLUDE USING hash ((project_id || ' ' || root) WITH =)
  );
  CREATE INDEX worktrees_by_project ON worktrees (project_id);

  CREATE TABLE snapshots (
    note_id plain_text PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    project_id plain_text NOT NULL,
    snapshots plain_text NOT NULL
  );
  CREATE INDEX snapshots_by_project ON snapshots (project_id, note_id);

  CREATE TABLE source_files (
    note_id plain_text PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    project_id plain_text NOT NULL,
    origin plain_text NOT NULL,
    root plain_text NOT NULL,
    path plain_text NOT NULL,
    modified plain_text NOT NULL,
    size BIGINT NOT NULL,
    hash plain_text NOT NULL,
    encoding plain_text
  );
  CREATE INDEX source_files_by_project ON source_files (project_id, note_id);

  CREATE TABLE alerts (
    seq BIGSERIAL PRIMARY KEY,
    id plain_text NOT NULL UNIQUE,
    project_id plain_text NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    worktree plain_text NOT NULL,
    kind plain_text NOT NULL,
    note_id plain_text REFERENCES notes (id) ON DELETE CASCADE,
    cause plain_text NOT NULL,
    dismissed BIGINT NOT NULL,
    created_at plain_text NOT NULL,
    message plain_text NOT NULL
  );
  CREATE INDEX alerts_by_project ON alerts (project_id);
  CREATE INDEX alerts_by_note ON alerts (note_id);

  CREATE TABLE activity (
    seq BIGSERIAL PRIMARY KEY,
    project_id plain_text NOT NULL,
    type plain_text NOT NULL,
    agent_id plain_text,
    session_id plain_text,
    checkpoint_id plain_text,
    note_id plain_text,
    created_at plain_text NOT NULL,
    message plain_text NOT NULL,
    actor plain_text
  );
  CREATE INDEX activity_by_project ON activity (project_id, seq);
  CREATE INDEX activity_by_note ON activity (note_id) WHERE note_id IS NOT NULL;
  CREATE INDEX activity_by_session ON activity (session_id) WHERE session_id IS NOT NULL;

  CREATE TABLE project_totals (
    project_id plain_text PRIMARY KEY REFERENCES projects (id) ON DELETE CASCADE,
    notes BIGINT NOT NULL,
    passages BIGINT NOT NULL,
    embedded BIGINT NOT NULL,
    retractions BIGINT NOT NULL
  );

  CREATE TABLE claims (
    note_id plain_text NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    relation plain_text NOT NULL,
    name plain_text NOT NULL,
    project_id plain_text NOT NULL
  );
  CREATE INDEX claims_by_note ON claims (note_id);
  CREATE INDEX claims_by_name ON claims USING hash (name);

  CREATE TABLE indexed_notes (
    note_seq BIGINT PRIMARY KEY,
    passage_count BIGINT NOT NULL,
    waiting BIGINT NOT NULL,
    mean BYTEA
  );
  CREATE INDEX indexed_notes_waiting ON indexed_notes (note_seq) WHERE waiting = 1;

  CREATE TABLE vectors (hash BIGINT PRIMARY KEY, packed BYTEA NOT NULL) WITH (toast_tuple_target = 8160);

  CREATE TABLE signatures (
    seq BIGSERIAL PRIMARY KEY,
    note_seq BIGINT NOT NULL UNIQUE,
    project_id plain_text NOT NULL,
    passage_count BIGINT NOT NULL,
    bits BYTEA NOT NULL
  );
  CREATE INDEX signatures_by_project ON signatures (project_id, seq);

  CREATE TABLE passages (
    key BIGINT PRIMARY KEY,
    hash BIGINT NOT NULL,
    heading plain_text NOT NULL,
    line BIGINT NOT NULL,
    statements plain_text NOT NULL,
    table_header plain_text,
    terms plain_text NOT NULL,
    context_terms plain_text NOT NULL,
    text plain_text NOT NULL
  );
  CREATE INDEX passages_by_hash ON passages (hash);

  CREATE TABLE postings (
    project_id plain_text NOT NULL,
    term plain_text NOT NULL,
    block BIGINT NOT NULL,
    slots BYTEA NOT NULL,
    PRIMARY KEY (project_id, term, block)
  ) WITH (fillfactor = 80);

  CREATE TABLE jobs (
    seq BIGSERIAL PRIMARY KEY,
    id plain_text NOT NULL UNIQUE,
    project_id plain_text NOT NULL REFERENCES projects (id) ON DELETE CASCADE,
    kind plain_text NOT NULL,
    title plain_text NOT NULL,
    status plain_text NOT NULL,
    role plain_text NOT NULL,
    actor plain_text,
    holder plain_text,
    lease_until plain_text,
    deaths BIGINT NOT NULL,
    created_at plain_text NOT NULL,
    ended_at plain_text,
    progress plain_text NOT NULL,
    error plain_text NOT NULL,
    input plain_text NOT NULL,
    state plain_text NOT NULL,
    result plain_text NOT NULL
  );
  CREATE INDEX jobs_by_project ON jobs (project_id, seq);
  CREATE INDEX jobs_by_status ON jobs (status, seq);

  CREATE TABLE entries (
    seq BIGSERIAL PRIMARY KEY,
    shelf plain_text NOT NULL,
    id plain_text NOT NULL,
    project_id plain_text REFERENCES projects (id) ON DELETE CASCADE,
    value plain_text NOT NULL,
    data BYTEA,
    EXCLUDE USING hash ((shelf || ' ' || id) WITH =)
  );
  CREATE INDEX entries_by_id ON entries USING hash (id);
  CREATE INDEX entries_by_shelf ON entries (shelf, seq);
  CREATE INDEX entries_by_project ON entries (project_id, shelf);

  CREATE TABLE entry_quotes (
    entry_seq BIGINT NOT NULL REFERENCES entries (seq) ON DELETE CASCADE,
    note_id plain_text NOT NULL REFERENCES notes (id) ON DELETE CASCADE,
    PRIMARY KEY (entry_seq, note_id)
  );
  CREATE INDEX entry_quotes_by_note ON entry_quotes (note_id);
  `,
  `
  ALTER TABLE checkpoints ADD COLUMN proposer plain_text;
  ALTER TABLE checkpoints ADD COLUMN nearest plain_text NOT NULL DEFAULT 'null';
  ALTER TABLE checkpoints ADD COLUMN verdicts plain_text NOT NULL DEFAULT '[]';

  CREATE TABLE standings (
    note_id plain_text PRIMARY KEY REFERENCES notes (id) ON DELETE CASCADE,
    project_id plain_text NOT NULL,
    pinned BIGINT NOT NULL,
    expires plain_text,
    branch plain_text NOT NULL
  );
  CREATE INDEX standings_by_project ON standings (project_id);
  `,
];

-- Times for users are text in UTC. Those that are computed with are seconds since 1970.
CREATE TABLE users (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL UNIQUE COLLATE NOCASE,
  password TEXT,
  is_worker INTEGER NOT NULL,
  stored INTEGER NOT NULL DEFAULT 0
);

-- The link of a first start has no user.
CREATE TABLE secrets (
  id TEXT PRIMARY KEY,
  user INTEGER REFERENCES users ON DELETE CASCADE,
  kind TEXT NOT NULL CHECK (kind IN ('token', 'session', 'link')),
  hash TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  expires INTEGER,
  created TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ'))
);
CREATE INDEX secrets_by_user ON secrets (user);

CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL);

-- The content of all files. A user's equal files share a row.
CREATE TABLE blobs (
  id INTEGER PRIMARY KEY,
  user INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
  hash TEXT NOT NULL,
  bytes INTEGER NOT NULL,
  content BLOB NOT NULL,
  UNIQUE (user, hash)
);

CREATE TABLE uploads (
  user INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
  name TEXT NOT NULL,
  blob INTEGER NOT NULL REFERENCES blobs,
  created TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
  PRIMARY KEY (user, name)
);
CREATE INDEX uploads_by_blob ON uploads (blob);

CREATE TABLE scenarios (
  id TEXT PRIMARY KEY,
  user INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
  name TEXT NOT NULL,
  revision INTEGER NOT NULL,
  changed TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ'))
);
CREATE INDEX scenarios_by_user ON scenarios (user);

CREATE TABLE revisions (
  scenario_id TEXT NOT NULL REFERENCES scenarios ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  blob INTEGER NOT NULL REFERENCES blobs,
  created TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
  PRIMARY KEY (scenario_id, revision)
);
CREATE INDEX revisions_by_blob ON revisions (blob);

-- A study is `waiting` while its points run. Until it ends, `answer` holds its checkpoint and `known` counts its points.
-- A point is a job with a `parent`. Its `options` hold the description of the point.
CREATE TABLE jobs (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  user INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
  state TEXT NOT NULL DEFAULT 'queued' CHECK (state IN ('queued', 'running', 'waiting', 'done', 'failed', 'cancelled')),
  rank INTEGER NOT NULL CHECK (rank IN (0, 1, 2)),  -- a draft, a job, a point: the order in which a user's are run
  ticket INTEGER,                                   -- its place in the queue, once it is offered to workers
  attempt INTEGER NOT NULL DEFAULT 0,
  losses INTEGER NOT NULL DEFAULT 0,
  worker INTEGER,
  parent INTEGER REFERENCES jobs ON DELETE CASCADE,
  point INTEGER,
  known INTEGER,
  name TEXT,
  command TEXT,
  scenario_id TEXT REFERENCES scenarios ON DELETE CASCADE,
  revision INTEGER,
  key TEXT,
  created TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
  started REAL,
  seconds REAL,
  options TEXT,
  scenarios TEXT,
  brief TEXT,
  answer TEXT,
  UNIQUE (user, key)
);
CREATE INDEX jobs_by_state ON jobs (state, user, rank);
CREATE INDEX jobs_by_user ON jobs (user, rank);
CREATE INDEX jobs_by_ticket ON jobs (ticket) WHERE ticket IS NOT NULL;
CREATE INDEX jobs_by_parent ON jobs (parent, state);
CREATE INDEX jobs_by_scenario ON jobs (scenario_id);

CREATE TABLE job_files (
  job INTEGER NOT NULL REFERENCES jobs ON DELETE CASCADE,
  is_input INTEGER NOT NULL,
  name TEXT NOT NULL,
  part INTEGER NOT NULL,
  blob INTEGER NOT NULL REFERENCES blobs,
  PRIMARY KEY (job, is_input, name, part)
);
CREATE INDEX job_files_by_blob ON job_files (blob);

-- A blob goes with its last use.
CREATE VIEW unused_blobs AS SELECT id FROM blobs WHERE
  NOT EXISTS (SELECT 1 FROM uploads WHERE blob = blobs.id) AND
  NOT EXISTS (SELECT 1 FROM revisions WHERE blob = blobs.id) AND
  NOT EXISTS (SELECT 1 FROM job_files WHERE blob = blobs.id);
CREATE TRIGGER upload_deleted AFTER DELETE ON uploads BEGIN
  DELETE FROM blobs WHERE id = (SELECT id FROM unused_blobs WHERE id = old.blob);
END;
CREATE TRIGGER revision_deleted AFTER DELETE ON revisions BEGIN
  DELETE FROM blobs WHERE id = (SELECT id FROM unused_blobs WHERE id = old.blob);
END;
CREATE TRIGGER job_file_deleted AFTER DELETE ON job_files BEGIN
  DELETE FROM blobs WHERE id = (SELECT id FROM unused_blobs WHERE id = old.blob);
END;
CREATE TRIGGER blob_added AFTER INSERT ON blobs BEGIN
  UPDATE users SET stored = stored + new.bytes WHERE id = new.user;
END;
CREATE TRIGGER blob_deleted AFTER DELETE ON blobs BEGIN
  UPDATE users SET stored = stored - old.bytes WHERE id = old.user;
END;

-- An account that its holder has made through the sign-up page has smaller quotas.
ALTER TABLE users ADD COLUMN has_signed_up INTEGER NOT NULL DEFAULT 0;

-- A cancelled job keeps its `state` until a worker has handed in what was found.
ALTER TABLE jobs ADD COLUMN is_cancelled INTEGER NOT NULL DEFAULT 0;
CREATE INDEX jobs_being_cancelled ON jobs (state) WHERE is_cancelled;

-- The seconds after which a job ends if nobody has asked for it.
ALTER TABLE jobs ADD COLUMN keep_alive INTEGER;

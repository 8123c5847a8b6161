// Finds the revision that stood at a given time.
CREATE INDEX revision_time IF NOT EXISTS FOR (revision:Revision) ON (revision.log, revision.at);

// Finds the revision that was current at a given time.
CREATE INDEX revision_time IF NOT EXISTS FOR (revision:Revision) ON (revision.log, revision.at);

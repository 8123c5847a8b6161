// The revision log and the write gate, which every module's writes share.
CREATE CONSTRAINT write_gate_log IF NOT EXISTS FOR (gate:WriteGate) REQUIRE gate.log IS UNIQUE;
CREATE CONSTRAINT log_name IF NOT EXISTS FOR (log:Log) REQUIRE log.name IS UNIQUE;
CREATE CONSTRAINT revision_number IF NOT EXISTS FOR (revision:Revision) REQUIRE (revision.log, revision.number) IS UNIQUE;
CREATE INDEX state_uid IF NOT EXISTS FOR (state:State) ON (state.uid, state.revision);
CREATE INDEX state_key IF NOT EXISTS FOR (state:State) ON (state.key);

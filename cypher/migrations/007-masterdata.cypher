// Master data: indexes records by uid and by kind, texts by name, and centres by location.
CREATE CONSTRAINT master_uid IF NOT EXISTS FOR (record:Master) REQUIRE record.uid IS UNIQUE;
CREATE INDEX master_kind IF NOT EXISTS FOR (record:Master) ON (record.kind);
CREATE INDEX master_text_name IF NOT EXISTS FOR (text:MasterText) ON (text.nameKey);
CREATE POINT INDEX centre_point IF NOT EXISTS FOR (centre:Centre) ON (centre.point);

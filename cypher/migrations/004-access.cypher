// Sealed records, and the counters of failed sign-ins.
CREATE CONSTRAINT sealed_id IF NOT EXISTS FOR (record:Sealed) REQUIRE record.id IS UNIQUE;
CREATE INDEX sealed_order IF NOT EXISTS FOR (record:Sealed) ON (record.kind, record.order);
CREATE INDEX sealed_key IF NOT EXISTS FOR (record:Sealed) ON (record.keyId);
CREATE INDEX sealed_expiry IF NOT EXISTS FOR (record:Sealed) ON (record.expiresAt);
CREATE CONSTRAINT throttle_id IF NOT EXISTS FOR (throttle:Throttle) REQUIRE throttle.id IS UNIQUE;

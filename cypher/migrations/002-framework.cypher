// A uniqueness constraint ignores a node or edge that lacks the property, so the guard sets any missing key.
CREATE CONSTRAINT entity_uid IF NOT EXISTS FOR (entity:Entity) REQUIRE entity.uid IS UNIQUE;
CREATE CONSTRAINT entity_key IF NOT EXISTS FOR (entity:Entity) REQUIRE entity.key IS UNIQUE;
CREATE CONSTRAINT variant_key IF NOT EXISTS FOR (variant:Variant) REQUIRE variant.key IS UNIQUE;
CREATE CONSTRAINT has_role_key IF NOT EXISTS FOR ()-[edge:HAS_ROLE]-() REQUIRE edge.key IS UNIQUE;
CREATE CONSTRAINT has_activity_key IF NOT EXISTS FOR ()-[edge:HAS_ACTIVITY]-() REQUIRE edge.key IS UNIQUE;
CREATE CONSTRAINT requires_key IF NOT EXISTS FOR ()-[edge:REQUIRES]-() REQUIRE edge.key IS UNIQUE;
CREATE CONSTRAINT counter_name IF NOT EXISTS FOR (counter:Counter) REQUIRE counter.name IS UNIQUE;

// The code, labels and names of some entities, for references in a response. Cadre applies the language fallback.
UNWIND $rows AS key
MATCH (entity:Entity {key: key}) USING INDEX SEEK entity:Entity(key)
RETURN collect([key, entity.code, labels(entity), [(entity)-[:HAS_VARIANT]->(variant) | [variant.language, variant.name]]]) AS entities

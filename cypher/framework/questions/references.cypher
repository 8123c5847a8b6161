// What an answer needs in order to mention some entities. Cadre picks each name by the language asked for.
UNWIND $rows AS key
MATCH (entity:Entity {key: key}) USING INDEX SEEK entity:Entity(key)
RETURN collect([key, entity.code, labels(entity), [(entity)-[:HAS_VARIANT]->(variant) | [variant.language, variant.name]]]) AS entities

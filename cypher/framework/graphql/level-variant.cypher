MATCH (this)<-[:HAS_LEVEL]-(variant:Variant)
RETURN variant AS result

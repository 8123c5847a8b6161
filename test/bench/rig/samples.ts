/** Up to `count` of the entities with a label, spread evenly, and always the same ones. */
export async function sampleOf(cadre, label, count) {
  const all = await cadre.cypher(
    `MATCH (entity:$($label))-[:HAS_VARIANT]->(variant {language: 'en'})
     RETURN entity.code AS code, variant.name AS name, variant.key AS key ORDER BY entity.key`,
    { label },
  );
  const length = Math.min(count, all.length);
  return Array.from({ length }, (_, place) => all[Math.floor((place * all.length) / length)]);
}

MERGE (release:Release {key: $key})
SET release.json = $json

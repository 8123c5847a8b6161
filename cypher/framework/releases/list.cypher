// All releases, or the one with $key. The text is in one property, so a reader never sees half of a release.
MATCH (release:Release) WHERE release.json IS NOT NULL AND ($key IS NULL OR release.key = $key)
RETURN release.json AS json

// Whether the registry has ever been used. Any sealed record, log or entity counts, so that deleting the accounts
// does not make Cadre create `admin` again with the initial password.
RETURN EXISTS { (:Sealed) } OR EXISTS { (:Log) } OR EXISTS { (:Entity) } AS used

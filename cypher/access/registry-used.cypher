// Any trace of earlier use counts, so that deleting the accounts does not bring the first password back.
RETURN EXISTS { (:Sealed) } OR EXISTS { (:Log) } OR EXISTS { (:Entity) } AS used

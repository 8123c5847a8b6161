RETURN EXISTS { (:DirectEdit {log: $log}) } AS pending

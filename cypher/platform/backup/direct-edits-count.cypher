// No DirectEdit node is deleted while the write gates are locked, so a higher count means a new edit.
RETURN COUNT { (:DirectEdit) } AS edits

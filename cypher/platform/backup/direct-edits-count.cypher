// Nobody takes these away while the gates are held, so a higher count means a new edit.
RETURN COUNT { (:DirectEdit) } AS edits

MATCH (edit:DirectEdit {log: $log})
WITH edit, edit.uids AS uids
DELETE edit
WITH uids
UNWIND uids AS uid
RETURN DISTINCT uid

// Marks the given entities as directly edited, so that Cadre compares them with the log.
CREATE (:DirectEdit {log: 'framework', uids: $uids})

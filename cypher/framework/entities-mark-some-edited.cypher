// Has some entities compared with the log, as if each had just been edited directly.
CREATE (:DirectEdit {log: 'framework', uids: $uids})

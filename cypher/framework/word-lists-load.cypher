// The word lists of the checks on content, for each language in which an administrator has edited them.
MATCH (lists:WordLists)
RETURN lists.language AS language, lists.json AS json ORDER BY language

"""Substitutes real codes, languages and sheets. The contract types them as strings, so generated ones mostly fail."""
import csv
import io

CHAIN = [("POSITION", "CH-P"), ("ROLE", "CH-R"), ("ACTIVITY", "CH-A"), ("COMPETENCY", "CH-C")]
LANGUAGES = ["en", "en", "hi", "ta", "HI_in", "fr"]
POINTS_IN_TIME = ["0", "1", "2", "2020-01-01", "2999-12-31T23:59:59+14:00", "0000-01-01"]
QUERIES = [
    "{ positions { code text(language: \"hi\") { name } roles { code } } }",
    "query ($code: String = \"CH-P1\") { entity(code: $code) { variants { name levels { name } } } }",
    "{ competenciesConnection(first: 2) { totalCount edges { cursor node { code } } } }",
]
OPTIONAL_COLUMNS = ["id", "description", "area", "status", "additional_properties", "created_date", "created_by"]


def text_of(made_up):
    return made_up.decode("utf-8", "replace") if isinstance(made_up, bytes) else str(made_up)


def csv_of(row):
    file = io.StringIO()
    csv.writer(file).writerows([row.keys(), row.values()])
    return file.getvalue().encode("utf-8", "replace")


def make_plausible(case, operation, rng, known):
    """Replaces most references with ones to existing records. All other values stay as they were generated."""
    rank, number = rng.randrange(4), rng.randint(1, 3)
    (kind, prefix), (child_kind, child_prefix) = CHAIN[rank], CHAIN[(rank + 1) % 4]
    code, child = f"{prefix}{number}", f"{child_prefix}{rng.randint(1, 3)}"
    choices = {
        **dict.fromkeys(["code", "entityCode", "parentEntityCode", "root"], [code]),
        **dict.fromkeys(["entityType", "parentEntityType"], [kind, kind.title()]),
        **dict.fromkeys(["language", "languageCode", "entityLanguage", "translation"], LANGUAGES),
        **dict.fromkeys(["from", "to"], ["CH-P1", "CH-P2", code] if operation == "comparePositions" else POINTS_IN_TIME),
        **dict.fromkeys(["asOf", "since"], POINTS_IN_TIME),
        "childEntityCode": [child],
        "childEntityType": [child_kind],
        "encoding": ["utf-8", "windows-1256"],
        "column": [["ignore:note"], []],
        "reason": ["Not yet"],
        "username": [f"user{rng.randrange(1000)}" if operation == "createUser" else "spare"],
        "roles": [["READER"], ["EDITOR", "MONITOR"]],
        "expiresAt": [None],
        "filter": ["language='hi'", "title~'a' OR language!='en'"],
        **({"query": QUERIES, "variables": ["{}"], "operationName": [""]} if "Graphql" in operation else {}),
        **known,
    }

    def swap(value, unchanged=()):
        for item in value if isinstance(value, list) else [value]:
            for name in item if isinstance(item, dict) else []:
                if name in choices and name not in unchanged and rng.random() < 0.9:
                    item[name] = rng.choice(choices[name])

    swap(case.path_parameters)
    swap(case.query)
    is_new = operation in ("createEntity", "renameEntity", "copyPosition") and rng.random() < 0.7
    swap(case.body, unchanged=["variables", *(["code"] if is_new else [])])

    def sheet(made_up, part):
        if part == "mappingSheet" or (part == "sheet" and rng.random() < 0.4):
            row = {"parent_entity_code": code, "child_entity_code": child, "competency_list": "1-3"}
        else:
            row = {"entity_type": kind, "code": f"NEW-{prefix}{rng.randrange(10**6)}", "language": "en", "name": "New"}
            row[rng.choice(OPTIONAL_COLUMNS)] = ""
        row[rng.choice([*row, "note"])] = text_of(made_up)
        return csv_of(row)

    for part in ("entitySheet", "mappingSheet", "sheet"):
        if isinstance(case.body, dict) and part in case.body:
            value = case.body[part]
            case.body[part] = [sheet(each, part) for each in value or [""]] if isinstance(value, list) else sheet(value, part)

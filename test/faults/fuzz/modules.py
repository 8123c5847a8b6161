"""A module refuses a request at its first wrong value. To get further, all values but one are made valid."""
import json
import os
from pathlib import Path

import onboarded
from client import NUMBERS
from masterdata import BASE, MasterData
from plausible import csv_of, text_of

CONTRACT = json.loads(Path(os.environ["FUZZ_CONTRACT"]).read_text())
SOURCE = MasterData(CONTRACT) if f"{BASE}/kinds" in CONTRACT["paths"] else onboarded


def make_nearly_valid(case, rng):
    if case.path.endswith("/import") and isinstance(case.body, dict):
        case.body = {"sheet": [sheet_for(case.path, case.body.get("sheet"), rng)]}
        return
    valid = SOURCE.values_for(case.method.upper(), case.path, case.operation.definition.raw)
    if case.method.upper() == "PATCH" and case.query:
        case.query = {**{name: valid[name] for name in query_names(case) if name in valid}, **case.query}
    request = case.body.get("request") if isinstance(case.body, dict) else None
    places = list(leaves([case.path_parameters, case.query, request], valid))
    unchanged = rng.randrange(2 * len(places) + 1)
    for number, (parent, name) in enumerate(places):
        if number == unchanged:
            continue
        if name in valid:
            parent[name] = valid[name]
        elif parent is not case.path_parameters and rng.random() < 0.7:
            parent.pop(name, None)
    for name, value in (case.query or {}).items():
        if isinstance(value, bool):
            case.query[name] = json.dumps(value)
    if request is not None and rng.random() < 0.9:
        case.body = {"request": request}


def sheet_for(path, made_up, rng):
    """A sheet of one new record, in which one cell may hold what was generated."""
    number = next(NUMBERS)
    if path.startswith(BASE):
        row = {"lang_code": "eng", "code": f"T{number}", "name": f"Title {number}"}
    else:
        row = {"fullName": f"Person {number}", "staffId": f"S-{number}", "position": "CH-P1"}
    if made_up and rng.random() < 0.5:
        row[rng.choice([*row])] = text_of(made_up[0] if isinstance(made_up, list) else made_up)
    return csv_of(row)


def note_success(case):
    """A successful write may have changed or deleted the records that the cached values refer to."""
    if case.method.upper() != "GET" and not case.path.endswith(("/search", "/filtervalues")):
        SOURCE.clear_cache()


def query_names(case):
    """The contract leaves the key of a record optional, since it goes by several names."""
    return [each["name"] for each in case.operation.definition.raw["parameters"] if each["in"] == "query"]


def leaves(value, valid):
    """Yields (parent, name) for each value that has a valid replacement or is a scalar."""
    for parent in value if isinstance(value, list) else [value]:
        for name, inner in parent.items() if isinstance(parent, dict) else []:
            if name in valid or not isinstance(inner, (dict, list)):
                yield parent, name
            else:
                yield from leaves(inner, valid)

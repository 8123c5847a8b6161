"""A module refuses a request at its first wrong value. To get further, all values but one are made valid."""
import json
import os
from pathlib import Path

import onboarded
from masterdata import BASE, MasterData

CONTRACT = json.loads(Path(os.environ["FUZZ_CONTRACT"]).read_text())
SOURCE = MasterData(CONTRACT) if f"{BASE}/kinds" in CONTRACT["paths"] else onboarded


def make_nearly_valid(case, rng):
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

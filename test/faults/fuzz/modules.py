"""A module refuses a request at its first wrong value. To get further, all values but one are made valid."""
import json
import os
from pathlib import Path

import onboarded
from masterdata import BASE, MasterData

CONTRACT = json.loads(Path(os.environ["FUZZ_CONTRACT"]).read_text())
SOURCE = MasterData(CONTRACT) if f"{BASE}/kinds" in CONTRACT["paths"] else onboarded


def make_nearly_valid(case, dice):
    valid = SOURCE.values_for(case.method.upper(), case.path, case.operation.definition.raw)
    if case.method.upper() == "PATCH" and case.query:
        case.query = {**{name: valid[name] for name in query_names(case) if name in valid}, **case.query}
    request = case.body.get("request") if isinstance(case.body, dict) else None
    places = list(leaves([case.path_parameters, case.query, request], valid))
    spared = dice.randrange(2 * len(places) + 1)
    for number, (holder, name) in enumerate(places):
        if number == spared:
            continue
        if name in valid:
            holder[name] = valid[name]
        elif holder is not case.path_parameters and dice.random() < 0.7:
            holder.pop(name, None)
    for name, value in (case.query or {}).items():
        if isinstance(value, bool):
            case.query[name] = json.dumps(value)
    if request is not None and dice.random() < 0.9:
        case.body = {"request": request}


def note_success(case):
    """A write may have used up what the valid values name."""
    if case.method.upper() != "GET" and not case.path.endswith(("/search", "/filtervalues")):
        SOURCE.forget()


def query_names(case):
    """The contract leaves the key of a record optional, since it goes by several names."""
    return [each["name"] for each in case.operation.definition.raw["parameters"] if each["in"] == "query"]


def leaves(value, valid):
    """Each holder and name of a value that is known, or that holds no others."""
    for holder in value if isinstance(value, list) else [value]:
        for name, inner in holder.items() if isinstance(holder, dict) else []:
            if name in valid or not isinstance(inner, (dict, list)):
                yield holder, name
            else:
                yield from leaves(inner, valid)

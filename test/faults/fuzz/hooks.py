"""Keeps Schemathesis signed in and the sample in place, and lets most of its requests reach a handler."""
import os
import random
from pathlib import Path

import schemathesis
from client import ADMIN, NUMBERS, PASSWORD, as_admin, sign_in
from modules import make_nearly_valid, note_success
from plausible import make_plausible
from workflow import workflow_values

SAMPLE = [("sheet", (file.name, file.read_bytes())) for file in sorted(Path(os.environ["FUZZ_SAMPLE"]).glob("*.csv"))]
ENDS_SESSION = {"signOut", "changePassword"}
DELETES_SAMPLE_DATA = {"deleteEntities", "revertRevision", "saveOutline", "mergeEntity"}


def restore_spare():
    as_admin("POST", "/v1/users/spare/activate").raise_for_status()
    as_admin("PUT", "/v1/users/spare", json={"password": PASSWORD}).raise_for_status()


def case_ids():
    document = as_admin("GET", "/ims/case/v1p1/CFDocuments").json()["CFDocuments"][0]["identifier"]
    package = as_admin("GET", f"/ims/case/v1p1/CFPackages/{document}").json()
    lists = {**package, **package["CFDefinitions"], "CFItemAssociations": package["CFItems"]}
    ids = {name: [each["identifier"] for each in lists[name]] for name in lists if isinstance(lists[name], list)}
    return {**ids, "CFDocuments": [document], "CFPackages": [document]}


as_admin("POST", "/v1/users", json={"username": "spare", "password": PASSWORD, "roles": ["EDITOR"]})
CASE_IDS = case_ids()


def newest_revision():
    return as_admin("GET", "/health/ready").json()["graph"]["revision"]


def known_values(operation, path):
    if operation == "revokeToken":
        return {"id": [as_admin("POST", "/v1/auth/tokens", json={"name": "doomed"}).json()["result"]["id"]]}
    if operation == "revertRevision":
        return {"revision": [newest_revision()]}
    if operation == "signIn":
        restore_spare()
    ids = CASE_IDS.get(path.split("/")[-2])
    return {"id": ids} if ids else {name: [PASSWORD] for name in ("password", "currentPassword", "newPassword")}


def copied(value):
    """`deepcopy` fails on Schemathesis's subclass of `str` for lists in a query."""
    if isinstance(value, dict):
        return {name: copied(inner) for name, inner in value.items()}
    return [copied(each) for each in value] if isinstance(value, list) else value


def name_of(case):
    return case.operation.definition.raw["operationId"]


@schemathesis.hook
def before_call(context, case, kwargs):
    operation = name_of(case)
    request = [operation, case.path_parameters, case.query, case.body, case.headers.get("Authorization")]
    rng = random.Random(ascii([os.environ["FUZZ_SEED"], *request]))
    # Schemathesis shares these objects between cases, so they are copied before they are changed.
    case.path_parameters, case.query, case.body = copied([case.path_parameters, case.query, case.body])
    if rng.random() < 0.7:
        # Made-up keys repeat, and a key that was used for another request is refused before any handler runs.
        if "Idempotency-Key" in case.headers:
            case.headers["Idempotency-Key"] = str(next(NUMBERS))
        # A made-up If-Match is also refused before the write is tried.
        if "If-Match" in case.headers:
            case.headers["If-Match"] = str(newest_revision())
        if case.operation.definition.raw.get("x-mosip"):
            make_nearly_valid(case, rng)
        else:
            make_plausible(case, operation, rng, {**workflow_values(case, operation), **known_values(operation, case.path)})
    # The fuzzer learns user names from responses, and must not lock or change the account that it runs as.
    for part in (case.path_parameters, case.body):
        if isinstance(part, dict) and "admin" in str(part.get("username")).lower():
            part["username"] = "spare"
    if operation in ENDS_SESSION:
        restore_spare()
    # One request in twenty keeps whatever credentials were made up for it.
    if rng.random() < 0.95:
        case.headers["Authorization"] = sign_in("spare") if operation in ENDS_SESSION else ADMIN


def has_succeeded(case, response):
    """A 200 is not enough: MOSIP's routes report errors with it, and the fuzzer also tries other HTTP methods."""
    if case.method.upper() != case.operation.method.upper():
        return False
    is_refusal = case.operation.definition.raw.get("x-mosip") and b'"errors":[{' in response.content
    return 200 <= response.status_code < 300 and not is_refusal


@schemathesis.hook
def after_call(context, case, response):
    succeeded = has_succeeded(case, response)
    with open("outcomes.txt", "a") as outcomes:
        print(name_of(case), "succeeded" if succeeded else "refused", file=outcomes)
    if succeeded:
        note_success(case)
    if name_of(case) in DELETES_SAMPLE_DATA and response.status_code == 200:
        as_admin("POST", "/v1/entity/import?mode=upsert", files=SAMPLE)

"""Values for the operations that need something in a certain state: a proposal, a release, or a spare entity."""
from functools import cache

from client import NUMBERS, PASSWORD, SESSION, URL, as_admin, sign_in

BASE = "/v1/entity"
# Nobody may approve their own proposal. The hooks keep the fuzzer away from every account with "admin" in its name.
AUTHOR = "author-beside-admin"
REVIEWS = {"approveProposal", "requestChanges", "rejectProposal"}

as_admin("POST", "/v1/users", json={"username": AUTHOR, "password": PASSWORD, "roles": ["EDITOR"]})
AUTHOR_TOKEN = sign_in(AUTHOR)


def result_of(response):
    assert response.ok, f"{response.request.method} {response.url}: {response.text}"
    return response.json()["result"]


def by_admin(method, path, body=None):
    return result_of(as_admin(method, BASE + path, json=body))


def by_author(method, path, body=None):
    return result_of(SESSION.request(method, URL + BASE + path, json=body, headers={"Authorization": AUTHOR_TOKEN}))


def new_role(send=by_admin, query=""):
    code = f"SPARE-{next(NUMBERS)}"
    send("POST", f"/create{query}", {"entityType": "ROLE", "code": code, "languageCode": "en", "name": f"Spare {code}"})
    return code


def new_proposal(send=by_admin):
    proposal = send("POST", "/proposals", {"title": "Made up"})["id"]
    return proposal, new_role(send, f"?proposal={proposal}")


def new_release():
    return by_admin("POST", "/releases", {"name": f"r{next(NUMBERS)}"})["name"]


def new_conflict():
    code, (proposal, _) = new_role(), new_proposal()
    for name, query in (("Proposed", f"?proposal={proposal}"), ("Live", "")):
        by_admin("PUT", f"/update{query}", [{"code": code, "languageCode": "en", "name": name}])
    [conflict] = by_admin("GET", f"/proposals/{proposal}/changes")["conflicts"]
    return {"id": [proposal], "choices": [[{"conflict": conflict["id"], "keep": side}] for side in ("live", "proposed")]}


@cache
def shared_by(operation):
    """Each operation has its own, since another may have closed the proposal or withdrawn the release."""
    return (*new_proposal(), new_release())


def proposal_values(method, operation):
    if operation == "settleConflicts":
        return new_conflict()
    if operation in REVIEWS:
        proposal, _ = new_proposal(by_author)
        return {"id": [proposal], "version": [by_author("POST", f"/proposals/{proposal}/submit")["version"]]}
    proposal, code = shared_by(operation)[:2] if method == "GET" else new_proposal()
    return {"id": [proposal], "code": [code], "entityCode": [code]}


def workflow_values(case, operation):
    if case.path.startswith(f"{BASE}/proposals/"):
        return proposal_values(case.method.upper(), operation)
    if not case.path.startswith((BASE, "/profile")):
        return {}
    proposal, _, release = shared_by(operation)
    values = {"proposal": [proposal], "release": [release]}
    if operation == "publishRelease":
        return {"name": [f"r{next(NUMBERS)}"], "revision": [1, 2]}
    if operation == "withdrawRelease":
        return {"name": [new_release()]}
    if case.path.startswith(f"{BASE}/releases/"):
        return {"name": [release], "since": [shared_by("an earlier release")[2]]}
    if operation in ("mergeEntity", "markDistinct", "retireEntity", "retireEntities"):
        code, others = new_role(), ["CH-R1", "CH-R2"]
        return {**values, "code": [code], "codes": [[code]], **dict.fromkeys(["into", "from", "replacedBy"], others)}
    if operation == "reinstateEntity":
        code = new_role()
        by_admin("POST", f"/items/{code}/retire", {})
        return {**values, "code": [code]}
    if operation == "saveTranslations":
        return {**values, "name": [f"Spare {next(NUMBERS)}"]}
    if operation == "saveOutline":
        return {**values, "entityType": ["POSITION"], "root": [{"name": f"Spare {next(NUMBERS)}", "children": [{"code": "CH-R1"}]}]}
    return values

"""Valid values for the operations on partners and people, from one onboarded partner and one person."""
from functools import cache

from client import NUMBERS, PASSWORD, in_envelope

MANAGER, POLICIES, PEOPLE = "/v1/partnermanager", "/v1/policymanager/policies", "/idrepository/v1"
POLICY_FILE = {
    "authTokenType": "partner",
    "allowedAuthTypes": [{"authType": "demo", "mandatory": False}],
    "allowedKycAttributes": [{"attributeName": "fullName"}],
}
STATUSES = {PEOPLE: "ACTIVATED", "/partners/apikey": "Approved", "": "De-Active"}
TAKEN = {"policyId", "partnerId", "providerId", "userName", "licenseKey"}


def values_for(method, path, operation):
    values, ids = fixture()
    values = {**values, **new_names(), "status": next(status for part, status in STATUSES.items() if part in path)}
    if "{id}" in path:
        return {**values, "id": ids.get(path.split("/{id}")[0].split("/")[-1], "1")}
    is_creation = method == "POST" and path.endswith(("/policies", "/misps", "/partners"))
    return {name: value for name, value in values.items() if not (is_creation and name in TAKEN)}


def new_names():
    number = next(NUMBERS)
    return {
        "organizationName": f"College {number}", "contactNumber": "+91 11 5550 0100", "address": "1 Mill Road",
        "emailId": f"desk{number}@college.example", "desc": "Made up", "managerId": f"manager{number}",
    }


def clear_cache():
    fixture.cache_clear()


@cache
def fixture():
    name = f"Name {next(NUMBERS)}"
    named = {**new_names(), "policyGroup": name}
    contact = {key: named[key] for key in ("organizationName", "contactNumber", "emailId", "address")}
    group = in_envelope("POST", f"{POLICIES}/group/new", {"name": name, "desc": name})["id"]
    policy = in_envelope("POST", POLICIES, {"name": name, "desc": name, "policyGroupName": name, "policies": POLICY_FILE})["id"]
    in_envelope("POST", f"{MANAGER}/managers", {"role": "POLICY_MANAGER", "managerId": named["managerId"], "policyGroup": name})
    misp = in_envelope("POST", f"{MANAGER}/misps", contact)
    partner = in_envelope("POST", f"{MANAGER}/partners", {**contact, "policyGroup": name})
    own = f"{MANAGER}/partners/{partner['partnerId']}"
    key_request = {"policyName": name, "useCaseDescription": name}
    issued = in_envelope("PATCH", f"{own}/apikey/request", key_request)["apiRequestId"]
    in_envelope("PATCH", f"{MANAGER}/partners/apikey/{issued}", {"status": "Approved"})
    waiting = in_envelope("PATCH", f"{own}/apikey/request", key_request)["apiRequestId"]
    in_envelope("PUT", f"{MANAGER}/misps/{misp['mispID']}/partners/{partner['partnerId']}")
    identity = {"fullName": [{"language": "eng", "value": name}], "dateOfBirth": "1990/11/25"}
    uin = in_envelope("POST", f"{PEOPLE}/identity", {"identity": identity})["UIN"]
    values = {
        **key_request,
        **dict.fromkeys(["policyGroup", "policyGroupName"], name),
        **dict.fromkeys(["policyId", "oldPolicyID", "newPolicyID"], policy),
        **dict.fromkeys(["licence", "licenceKey", "licenseKey", "mispLicenseKey"], misp["licenseKey"]),
        **dict.fromkeys(["key", "apiKey"], in_envelope("GET", f"{own}/apikey/{issued}")["partnerApiKey"]),
        **dict.fromkeys(["mispStatus", "licenseKeyStatus", "mispLicenseKeyStatus"], "De-Active"),
        "name": f"College {next(NUMBERS)}", "groupId": group, "policies": POLICY_FILE, "role": "PARTNER_MANAGER",
        "partnerId": partner["partnerId"], "userName": partner["partnerId"], "passwordSecret": partner["passwordSecret"],
        "password": PASSWORD, "providerId": misp["mispID"], "requestId": waiting, "referenceId": "PARTNER",
        "identity": identity, "UIN": uin, "position": "CH-P1", "type": "UIN", "vidStatus": "REVOKED",
        "vid": in_envelope("POST", f"{PEOPLE}/vid", {"UIN": uin, "vidType": "Perpetual"})["VID"], "vidType": "Temporary",
    }
    ids = {
        "group": group, "policies": policy, "managers": named["managerId"], "partners": partner["partnerId"],
        **dict.fromkeys(["misps", "mispId"], misp["mispID"]),
        **dict.fromkeys(["idvid", "individualId"], uin),
    }
    return values, ids

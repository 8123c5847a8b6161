"""The hooks' own requests, which are not fuzzed."""
import os
import time
from itertools import count

import requests

URL, PASSWORD = os.environ["FUZZ_URL"], os.environ["FUZZ_PASSWORD"]
SESSION = requests.Session()
# Several runs share one registry, and each needs names that are not yet in use.
NUMBERS = count(int(time.time() * 1000) % 10**9)


def sign_in(username):
    response = SESSION.post(f"{URL}/v1/auth/login", json={"username": username, "password": PASSWORD})
    return response.headers["Authorization"]


ADMIN = sign_in("admin")


def as_admin(method, path, **more):
    return SESSION.request(method, URL + path, headers={"Authorization": ADMIN}, **more)


def in_envelope(method, path, request=None):
    """Calls a MOSIP route, asserts that it reports no errors, and returns the envelope's `response`."""
    body = as_admin(method, path, json=request and {"request": request}).json()
    assert not body.get("errors"), f"{method} {path}: {body['errors']}"
    return body["response"]

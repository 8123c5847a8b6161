"""The hooks' own requests, which are not fuzzed."""
import os
import time
from itertools import count

import requests

URL, PASSWORD = os.environ["FUZZ_URL"], os.environ["FUZZ_PASSWORD"]
SESSION = requests.Session()
# Several runs share one registry, and each needs names that are free.
NUMBERS = count(int(time.time() * 1000) % 10**9)


def sign_in(username):
    answer = SESSION.post(f"{URL}/v1/auth/login", json={"username": username, "password": PASSWORD})
    return answer.headers["Authorization"]


ADMIN = sign_in("admin")


def as_admin(method, path, **more):
    return SESSION.request(method, URL + path, headers={"Authorization": ADMIN}, **more)


def in_envelope(method, path, request=None):
    """The response of a MOSIP route, which must not refuse."""
    answer = as_admin(method, path, json=request and {"request": request}).json()
    assert not answer.get("errors"), f"{method} {path}: {answer['errors']}"
    return answer["response"]

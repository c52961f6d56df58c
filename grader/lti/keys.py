"""Our signing keys. The newest is published ahead of its use, so that platforms have it when we rotate."""

import time
from functools import lru_cache
from typing import Any

import jwt
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa

from grader.lti.models import ToolKey

_PUBLISHED = 3  # The next, the current and the previous.


def _add_key() -> None:
    key = rsa.generate_private_key(65537, 2048)
    pem = key.private_bytes(serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    ToolKey.objects.create(private_pem=pem.decode())


def _keys() -> list[ToolKey]:
    while len(keys := list(ToolKey.objects.all()[:_PUBLISHED])) < 2:
        _add_key()
    return keys


@lru_cache(maxsize=8)
def _private(pem: str) -> Any:
    return serialization.load_pem_private_key(pem.encode(), None)


def current() -> ToolKey:
    return _keys()[1]


def rotate() -> None:
    _keys()
    _add_key()
    ToolKey.objects.exclude(pk__in=[key.pk for key in _keys()]).delete()


def published() -> dict[str, Any]:
    def public(key: ToolKey) -> dict[str, Any]:
        numbers = jwt.algorithms.RSAAlgorithm.to_jwk(_private(key.private_pem).public_key(), as_dict=True)
        return {"kty": "RSA", "use": "sig", "alg": "RS256", "kid": key.kid, "n": numbers["n"], "e": numbers["e"]}

    return {"keys": list(map(public, _keys()))}


def sign(claims: dict[str, Any]) -> str:
    key, now = current(), int(time.time())
    # A little in the past, for a platform whose clock is behind ours.
    return jwt.encode(
        {"iat": now - 5, "exp": now + 300, **claims}, _private(key.private_pem), "RS256", {"kid": key.kid}
    )

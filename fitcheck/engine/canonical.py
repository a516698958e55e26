"""Canonical JSON (RFC 8785) and the digests made from it."""

import hashlib
from typing import Any

import rfc8785


def canonical(value: Any) -> str:
    """The one spelling of a JSON value. Store this text as it is: its digest depends on every character."""
    return rfc8785.dumps(value).decode()


def digest_of(text: str) -> str:
    """SHA-256 of a text, in hexadecimal."""
    return hashlib.sha256(text.encode()).hexdigest()

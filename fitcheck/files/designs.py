"""Design files."""

from __future__ import annotations

import json
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from fitcheck.engine.errors import InputError


class Document(NamedTuple):
    """A TOML or JSON file: its text as typed, and what it says."""

    text: str
    content: dict[str, Any]


def parse_document(data: bytes, name: str) -> Document:
    """The document in `data`. `name` tells its format, and stands in messages."""
    text = data.decode("utf-8-sig")
    return Document(text, json.loads(text) if name.endswith(".json") else tomllib.loads(text))


def read_document(path: str | PathLike[str]) -> Document:
    return parse_document(Path(path).read_bytes(), str(path))


@contextmanager
def opened(design: Mapping[str, Any] | str | PathLike[str]) -> Iterator[Mapping[str, Any]]:
    """A design's content. If it comes from a file, an InputError raised inside the block names that file."""
    if not isinstance(design, str | PathLike):
        yield design
        return
    content = read_document(design).content
    try:
        yield content
    except InputError as error:
        raise error.within(str(design)) from None

"""The errors that reach a user as a message."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple


class Fault(NamedTuple):
    """One thing that is wrong with an input: where it is (a dotted key or a cell), the cause and the remedy."""

    key: str
    message: str

    def __str__(self) -> str:
        return f"{self.key}: {self.message}" if self.key else self.message


class InputError(ValueError):
    """Bad input or a refused action. The message names the key, the cause and the remedy."""

    def __init__(self, message: str | Iterable[Fault], key: str = "", origin: str = "") -> None:
        self.faults = (Fault(key, message),) if isinstance(message, str) else tuple(dict.fromkeys(message))
        self.origin = origin
        super().__init__(self.faults, "", origin)

    def __str__(self) -> str:
        prefix = f"{self.origin}: " if self.origin else ""
        if len(self.faults) == 1:
            return f"{prefix}{self.faults[0]}"
        return f"{prefix}{len(self.faults)} faults" + "".join(f"\n  {fault}" for fault in self.faults)

    def at(self, key: str) -> InputError:
        """The same error, with `key` as the place of each fault that has none."""
        return type(self)([Fault(fault.key or key, fault.message) for fault in self.faults], origin=self.origin)

    def within(self, origin: str) -> InputError:
        """The same error, naming the file that it comes from."""
        return type(self)(self.faults, origin=origin)


class StorageError(Exception):
    """The database or the file system failed. The input may well be right."""


def quoted(value: object, most: int = 60) -> str:
    """A user's value as it stands in a message: in quotes, on one line and not too long."""
    try:
        text = " ".join(str(value).split())
    except (ValueError, RecursionError):  # an integer of thousands of digits, or lists nested without end
        text = "..."
    text = text.encode("utf-8", "replace").decode()
    return f'"{text}"' if len(text) <= most else f'"{text[:most]}..."'


def nearest(word: str, known: Iterable[str], most: int = 1, cutoff: float = 0.6) -> list[str]:
    """The known words that `word` could be a misspelling of, likeliest first."""
    from difflib import get_close_matches

    spellings = {name.casefold(): name for name in known}
    return [spellings[match] for match in get_close_matches(word[:100].casefold(), spellings, most, cutoff)]


def suggestion(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown word: the nearest known one, or else all of them."""
    names = list(known)
    close = nearest(word, names)
    return f"Did you mean {close[0]}?" if close else f"Use one of: {', '.join(names)}."

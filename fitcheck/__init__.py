"""fitcheck checks shaft-hub joints and selects the standard fit or size that works.

The names in `__all__` are the public Python interface. Every submodule is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fitcheck._builtin import check, fit, limits, select
    from fitcheck.engine.errors import InputError, StorageError
    from fitcheck.workspace import Workspace

__version__ = "1.0.0"
__all__ = ["InputError", "StorageError", "Workspace", "check", "fit", "limits", "select"]

# Loaded on first use, so that a command pays only for what it needs.
_HOMES = {"InputError": "engine.errors", "StorageError": "engine.errors", "Workspace": "workspace"}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'fitcheck' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"fitcheck.{_HOMES.get(name, '_builtin')}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

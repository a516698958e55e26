"""fitcheck checks shaft-hub joints and selects the standard fit or size that works.

The names in `__all__` are the public Python interface. Every submodule is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fitcheck.engine.version import VERSION

if TYPE_CHECKING:
    from fitcheck.api import Workspace, check, fit, limits, select
    from fitcheck.engine.errors import InputError, StorageError

__version__ = VERSION
__all__ = ["InputError", "StorageError", "Workspace", "check", "fit", "limits", "select"]


def __getattr__(name: str) -> Any:
    """Each name is loaded on first use, so that a command pays only for what it needs."""
    if name not in __all__:
        raise AttributeError(f"module 'fitcheck' has no attribute {name!r}")
    home = "fitcheck.engine.errors" if name.endswith("Error") else "fitcheck.api"
    value = globals()[name] = getattr(import_module(home), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

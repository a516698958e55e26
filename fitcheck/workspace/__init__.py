"""Use cases over one database."""

from fitcheck.workspace.core import Workspace

__all__ = ["Workspace"]

"""Refusals that a caller may want to tell from other bad input."""

from fitcheck.engine.errors import InputError


class NotFoundError(InputError):
    """There is no such record or version."""


class StaleError(InputError):
    """The record is no longer as the user saw it."""

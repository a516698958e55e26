"""The JSON API. Each module has a `router`."""

"""The pages, rendered on the server. Each module has a `router`."""

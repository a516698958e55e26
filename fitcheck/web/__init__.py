"""The web app: pages and an API over the use cases of one workspace."""

import pytest

from fitcheck.workspace import Workspace


@pytest.fixture(scope="module")
def company(tmp_path_factory):
    """A workspace on the built-in standards, which tests only read."""
    with Workspace(tmp_path_factory.mktemp("reports") / "fitcheck.db", "designer") as workspace:
        yield workspace

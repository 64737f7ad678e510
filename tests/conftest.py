import os

import matplotlib
import pytest

matplotlib.use("Agg")


@pytest.fixture(scope="session", autouse=True)
def private_mesh_cache(tmp_path_factory):
    os.environ["FEMCONTACT_CACHE"] = str(tmp_path_factory.mktemp("cache"))

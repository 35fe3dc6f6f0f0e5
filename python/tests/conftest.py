from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(params=["fast", "compact"])
def layout(request):
    return request.param


@pytest.fixture
def data():
    return ROOT / "data"


@pytest.fixture
def root():
    return ROOT

import pytest


@pytest.fixture(autouse=True, scope="module")
def own_algorithms():
    """Test our own code even where python-flint is installed; test_flint turns it back on."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CALCULISP_FLINT", "0")
        yield

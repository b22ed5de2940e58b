import pytest
from latqmc import _library
from latqmc._generated import FUNCTIONS

# The package makes the one call on an integrator from the same preset.
NOT_BOUND = {"latqmc_integrate"}
REACHED = set()
bind = _library._bind


def noting_bind(name):
    REACHED.add(f"latqmc_{name}")
    return bind(name)


_library._bind = noting_bind


def pytest_collection_modifyitems(items):
    for item in items:
        item.add_marker(pytest.mark.filterwarnings("error::latqmc.IntegrationWarning"))
        item.add_marker(
            pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
        )


def pytest_sessionfinish(session):
    """A whole run must have reached every C function."""
    unreached = [name for name in FUNCTIONS if name not in REACHED | NOT_BOUND]
    if unreached and session.config.args == [str(session.config.invocation_params.dir)]:
        print("\nnever called:", *unreached)
        session.exitstatus = 1

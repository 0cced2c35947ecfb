"""Checks oilfield threaded joints and strings against standards.

To check a case: `load` or `parse`, then `check`, then `write`. For its certificate: `sign`, `verify`,
`extract` and `diff`. The rest is for writing plugins.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "1.1.0"

if TYPE_CHECKING:
    from jointcheck._api import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        """The API loads at first use, so that the command can start on a sheet beforehand."""
        api = import_module("jointcheck._api")
        if name == "__all__" or name in api.__all__:
            globals()[name] = getattr(api, name)
        if name not in globals():  # where the import has also put the subpackages
            raise AttributeError(f"module 'jointcheck' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*__getattr__("__all__"), *globals()})

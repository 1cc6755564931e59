"""Loading a registry's entry when it is first used, which keeps a command's start short."""

import importlib
from typing import Any


def load(entry: str) -> Any:
    """The object that "module:name" names.

    >>> load("math:sqrt")(9)
    3.0
    """
    module, _, name = entry.partition(":")
    return getattr(importlib.import_module(module), name)

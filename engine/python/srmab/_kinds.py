"""The kinds of index, by name."""

from ._errors import BadInput

# In the order of srmab_index_kind.
_NAMES = ("myopic", "infinite", "linear", "logistic", "exact")


def index_kind(name: str) -> int:
    if name not in _NAMES:
        raise BadInput(f"unknown index {name!r}; choose from {', '.join(_NAMES)}")
    return _NAMES.index(name)

"""Packs a class with its instances, for a worker or a folder of results."""

import functools
import inspect
import io
import linecache
import pickle
import sys
from types import FunctionType
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

from .._errors import Failure
from .._plugins import Plugin
from .._plugins.parameters import annotations_of
from .copying import closes_a_resource
from .description import Description
from .fingerprint import is_cache, is_importable


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, thing: Any) -> Any:
        # Pickle knows a cache only by its name, and before Python 3.12 this one holds a lock.
        if isinstance(thing, functools.cached_property):
            return type(thing), (thing.func,), {"attrname": thing.attrname}
        if is_cache(thing) and not is_importable(thing):
            return functools.lru_cache(**thing.cache_parameters()), (thing.__wrapped__,)
        if closes_a_resource(thing):
            raise TypeError(f"it holds a {type(thing).__name__}")
        parts = super().reducer_override(thing)
        # A class that kept cloudpickle's id would, if unpacked here, overwrite the user's own.
        if parts is not NotImplemented and parts[0].__name__ == "_make_skeleton_class":
            return parts[0], (*parts[1][:4], None, *parts[1][5:]), *parts[2:]
        return parts


def pack(described: Description) -> bytes:
    """Annotations go separately: cloudpickle loses them on Python 3.14, and those in quotes need
    the script's names."""
    plugin, out = described.plugin, io.BytesIO()
    if plugin.__module__ == "__mp_main__":  # the script, in a process that was spawned
        cloudpickle.register_pickle_by_value(sys.modules[plugin.__module__])
    owners = [owner for owner in (plugin, getattr(plugin, "State", None)) if owner]
    try:
        annotations = [(owner, annotations_of(owner)) for owner in owners]
        _Packer(out).dump((annotations, *described.arguments()))
    except Exception as error:  # a class may pickle itself in any way
        raise Failure(f"{plugin.__name__} cannot be sent to a worker: {error}") from None
    return out.getvalue()


def unpack(parcel: bytes) -> Description:
    annotations, *fields = pickle.loads(parcel)
    for owner, own in annotations:
        owner.__annotations__ = own
    return Description(*fields)


def source_of(plugin: type) -> str:
    """With its bases'. In a notebook, Python can give only the cells that hold their methods."""
    texts = []
    for owner in reversed(plugin.__mro__):
        if issubclass(owner, Plugin) and owner.__module__ != Plugin.__module__:
            try:
                texts.append(inspect.getsource(owner))
            except (OSError, TypeError):
                texts += ["".join(linecache.getlines(each.__code__.co_filename))
                          for each in vars(owner).values() if isinstance(each, FunctionType)]
    return "\n\n".join(filter(None, dict.fromkeys(texts)))

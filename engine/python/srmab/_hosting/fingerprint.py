"""A hash of what a live object holds and does, but not of where or when it was written."""

import dis
import hashlib
import io
import sys
import uuid
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle  # type: ignore[import-untyped]

from .._plugins.parameters import annotations_of

_CODE = ("co_code", "co_consts", "co_names", "co_varnames", "co_freevars", "co_cellvars",
         "co_argcount", "co_kwonlyargcount", "co_flags", "co_exceptiontable")
_INCIDENTAL = ("__dict__", "__weakref__", "__slotnames__", "__firstlineno__", "_abc_impl",
               "__annotations__", "__annotations_cache__", "__annotate_func__")


class Fingerprint(cloudpickle.Pickler):  # type: ignore[misc]
    """What it cannot see is left to the replay that checks stored trials."""

    def __init__(self, thing: object) -> None:
        out = io.BytesIO()
        super().__init__(out)
        self.modules: set[str] = set()  # that it uses, and knows only by name
        self.opaque: list[int] = []  # the ids of what it knows only by type
        self.is_whole = True
        try:
            self.dump(thing)
        except Exception:  # then it is like nothing else
            self.is_whole = False
            out.write(uuid.uuid4().bytes)
        self.digest = hashlib.sha256(out.getbuffer()).hexdigest()

    def persistent_id(self, thing: Any) -> bytes | None:
        # Pickle would tell equal texts apart by identity, and sets have no fixed order.
        if isinstance(thing, str):
            return thing.encode(errors="surrogatepass")
        if isinstance(thing, (set, frozenset)) and all(isinstance(each, str) for each in thing):
            return repr((type(thing), sorted(thing))).encode()
        return None

    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, CodeType):
            self.modules |= {step.argval for step in dis.get_instructions(thing)
                             if step.opname == "IMPORT_NAME" and step.argval}
            return tuple, ([getattr(thing, name, None) for name in _CODE],)
        if isinstance(thing, ModuleType):
            self.modules.add(thing.__name__)
        elif isinstance(thing, (type, FunctionType)):
            if is_importable(thing):
                self.modules.add(thing.__module__)
            elif isinstance(thing, type):
                members = {key: each for key, each in vars(thing).items() if key not in _INCIDENTAL}
                return str, (thing.__qualname__,), (thing.__bases__, members, annotations_of(thing))
        elif is_cache(thing):
            return tuple, ([thing.__wrapped__],)
        elif type(thing) not in self.dispatch_table:
            try:
                return thing.__reduce_ex__(self.proto)
            except TypeError:  # a lock, a file or the like
                self.opaque.append(id(thing))
                return str, (type(thing).__qualname__,)
        return super().reducer_override(thing)


def is_cache(thing: object) -> bool:
    return hasattr(type(thing), "cache_info") and hasattr(thing, "__wrapped__")


def is_importable(thing: Any) -> bool:
    return (thing.__module__ in sys.modules and "<locals>" not in thing.__qualname__
            and thing.__module__ not in ("__main__", "__mp_main__"))


def are_alike(one: object, other: object) -> bool:
    if one is other:
        return True
    first, second = Fingerprint(one), Fingerprint(other)
    return (first.digest, first.opaque) == (second.digest, second.opaque)


def public_values(module: ModuleType) -> dict[str, str]:
    """A digest of each, as the module now holds it; of a function or a class, of its code."""
    def code_of(thing: Any) -> Any:
        return thing.__code__ if isinstance(thing, FunctionType) else thing

    found = {}
    for name, value in list(vars(module).items()):
        if name.startswith("_"):
            continue
        if isinstance(value, type) and value.__module__ == module.__name__:
            value = [code_of(each) for key, each in vars(value).items() if not key.startswith("_")]
        if not isinstance(value, ModuleType) and (mark := Fingerprint(code_of(value))).is_whole:
            found[name] = mark.digest
    return found

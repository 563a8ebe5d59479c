"""Deep copies of users' objects, which may hold things that must not be copied."""

import copy
import copyreg
import io
import pickle
import weakref
from types import BuiltinFunctionType, CodeType, FunctionType, ModuleType
from typing import Any

_NEVER_COPIED = (type, FunctionType, BuiltinFunctionType, CodeType, property, weakref.ref)


def closes_a_resource(thing: object) -> bool:
    """A copy of a pipe would hold the same descriptor, and close it when it is collected."""
    kind = type(thing)
    copies_itself = any(getattr(kind, name, None) is not getattr(object, name, None)
                        for name in ("__reduce__", "__reduce_ex__", "__getstate__", "__deepcopy__"))
    return hasattr(kind, "__del__") and hasattr(kind, "close") and not copies_itself


class _Search(pickle.Pickler):
    """Pickling goes where copying would, but makes nothing. So it finds what is to be shared."""

    def __init__(self, original: Any) -> None:
        super().__init__(io.BytesIO())
        self._original = original
        self.shared: dict[int, Any] = {}
        self.dump(original)

    def reducer_override(self, thing: Any) -> Any:
        if thing is bool:
            return NotImplemented
        if not isinstance(thing, _NEVER_COPIED) and not hasattr(type(thing), "__deepcopy__"):
            try:
                if thing is self._original or not closes_a_resource(thing):
                    reduce = copyreg.dispatch_table.get(type(thing))
                    parts = reduce(thing) if reduce else thing.__reduce_ex__(4)
                    if isinstance(parts, str):  # a global's name
                        return bool, ()
                    # As a state, which is pickled after the object, so that cycles end.
                    return bool, (), [*parts[1:3], *map(list, filter(None, parts[3:5]))]
            except (TypeError, RuntimeError, pickle.PicklingError):
                pass
            self.shared[id(thing)] = thing
        return bool, ()


class Copier:
    def __init__(self, original: Any) -> None:
        self._original, self._shared = original, _Search(original).shared

    def shared_types(self) -> list[str]:
        return sorted({type(each).__name__ for each in self._shared.values()
                       if not isinstance(each, ModuleType)})

    def copy(self) -> tuple[Any, list[Any]]:
        """With all the objects in it."""
        memo = dict(self._shared)
        return copy.deepcopy(self._original, memo), list(memo.values())

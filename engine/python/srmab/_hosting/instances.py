"""Gives a plugin the values of its parameters, so that its `__init__` sees them too."""

import copy
import functools
import inspect
from types import MemberDescriptorType
from typing import Any

from .. import _engine
from .._plugins import MADE_WITH, Plugin
from .copying import Copier

Values = dict[str, Any]


def attributes_of(instance: Plugin) -> Values:
    """Those in slots too."""
    slots = [name for owner in type(instance).__mro__ for name, each in vars(owner).items()
             if isinstance(each, MemberDescriptorType) and hasattr(instance, name)]
    found = vars(instance) | {name: getattr(instance, name) for name in slots}
    return {name: value for name, value in found.items() if name != MADE_WITH}


def values_of(instance: Plugin) -> Values:
    """Its attributes, and the arguments that its `__init__` took by name but did not keep."""
    if not hasattr(instance, MADE_WITH):
        return attributes_of(instance)
    arguments, keywords = getattr(instance, MADE_WITH)
    bound = inspect.signature(type(instance).__init__).bind_partial(None, *arguments, **keywords)
    return bound.arguments | attributes_of(instance)


def has_own_init(plugin: type[Plugin]) -> bool:
    return plugin.__init__ is not Plugin.__init__


def probe(plugin: type[Plugin]) -> Plugin | None:
    """An instance made with no arguments, if it needs none."""
    try:
        if has_own_init(plugin):
            inspect.signature(plugin.__init__).bind(None)
    except TypeError:
        return None
    return plugin()


def set_all(instance: Plugin, values: Values) -> Plugin:
    for name, value in values.items():
        object.__setattr__(instance, name, value)  # a dataclass may be frozen
    return instance


def made(plugin: type[Plugin], values: Values, like: Plugin | None = None) -> Plugin:
    """With the arguments of `like`, and these values both as attributes and as arguments."""
    instance = set_all(plugin.__new__(plugin), values)
    if has_own_init(plugin):
        # Copies, since __init__ may fit a model that it is given.
        arguments, keywords = Copier([*getattr(like, MADE_WITH, ((), {}))]).copy()[0]
        signature = inspect.signature(plugin.__init__)
        bound = signature.bind_partial(instance, *arguments, **keywords)
        rest = next((name for name, each in signature.parameters.items()
                     if each.kind is each.VAR_KEYWORD), None)
        for name, value in values.items():
            if name in signature.parameters:
                bound.arguments[name] = value
            elif rest:
                bound.arguments.setdefault(rest, {})[name] = value
        plugin.__init__(*bound.args, **bound.kwargs)
        _warn_of_overwritten(instance, values)
    return set_all(instance, values)


def _warn_of_overwritten(instance: Plugin, values: Values) -> None:
    for name, value in values.items():
        kept = getattr(instance, name, value)
        if all(isinstance(each, (int, float, str)) for each in (kept, value)) and kept != value:
            _engine.warn(f"{type(instance).__name__}.__init__ sets {name} to {kept!r}, so what it "
                         f"derives may ignore the value {value!r}; derive that in prepare")


def changed(instance: Plugin, values: Values) -> Plugin:
    """A copy with other values. It may have been trained since it was made, so it is not made
    again: it takes only the attributes that `__init__` derives from those values."""
    result, plugin = copy.copy(instance), type(instance)
    for name in [*vars(result)]:
        if isinstance(getattr(plugin, name, None), functools.cached_property):
            del vars(result)[name]
    if not has_own_init(plugin):
        return set_all(result, values)
    from .fingerprint import are_alike  # here, so that most workers start without cloudpickle

    before, now = attributes_of(made(plugin, {}, instance)), attributes_of(instance)
    for name, value in attributes_of(made(plugin, values, instance)).items():
        if name in values or are_alike(value, before.get(name)):
            continue
        if are_alike(now.get(name), before.get(name)):
            set_all(result, {name: value})
        else:
            _engine.warn(f"{plugin.__name__}.{name} is kept as it is, since __init__ does not give "
                         f"it again; if it depends on {' or '.join(values)}, make it in prepare")
    return set_all(result, values)

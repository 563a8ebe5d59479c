"""Gives a plugin the values of its parameters, so that its `__init__` sees them too."""

import copy
import inspect
from typing import Any

from . import _engine
from ._plugins import MADE_WITH, Plugin

Values = dict[str, Any]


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
        arguments, keywords = getattr(like, MADE_WITH, ((), {}))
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
    return set_all(instance, values)


def changed(instance: Plugin, values: Values) -> Plugin:
    """A copy with other values. It may have been trained since it was made, so it is not made
    again: it takes only the attributes that `__init__` derives from those values."""
    result, plugin = copy.copy(instance), type(instance)
    if not has_own_init(plugin):
        return set_all(result, values)
    from ._fingerprint import are_alike

    before = vars(made(plugin, {}, instance))
    for name, value in vars(made(plugin, values, instance)).items():
        if name in values or name == MADE_WITH or are_alike(value, before.get(name)):
            continue
        if are_alike(vars(instance).get(name), before.get(name)):
            set_all(result, {name: value})
        else:
            _engine.warn(f"{plugin.__name__}.{name} is kept as it is, since __init__ does not give "
                         f"it again; if it depends on {' or '.join(values)}, make it in prepare")
    return set_all(result, values)


def uncopyable(instance: Plugin) -> Values:
    """Attributes such as a lock or an open file."""
    found = {}
    for name, value in vars(instance).items():
        try:
            copy.deepcopy(value)
        except TypeError:
            found[name] = value
    return found

"""A plugin's class, as the engine's catalog lists it. binding/plugins.cpp is the other side."""

import copy
import inspect
import re
from collections import OrderedDict
from collections.abc import Callable
from functools import partial
from typing import Any

from .._errors import BadInput
from .._plugins import Arrivals, Measure, Plugin, Policy, World
from .._plugins.parameters import TEXT, Parameter, members_of, parameters_of
from .._plugins.state import first_state
from .hooks import ARM_HOOKS, Configured, Prepared, takes
from .instances import Values, changed, made, set_all, values_of

KINDS: dict[type[Plugin], str] = {
    Policy: "policy", Arrivals: "arrivals", Measure: "measure", World: "world"}
# Each kind needs one hook of each list.
_NEEDED: dict[str, list[tuple[str, ...]]] = {
    "policy": [("score", "decide")],
    "arrivals": [("count", "next")],
    "measure": [("measure",), ("report",)],
    "world": [("step",)],
}
_ARGUMENTS = ARM_HOOKS | {
    "prepare": ("setup",), "accept_scenario": ("trial",), "start": ("trial",),
    "report": ("numbers",), "count": ("day", "random"), "next": ("trial",),
}
_WORLD_ARGUMENTS = _ARGUMENTS | {"allowed": ("arms", "state", "action")} | dict.fromkeys(
    ("draw", "arrive", "step"), ("arms", "state", "random"))
_OPTIONAL = {"policy": ("arrive", "observe", "hear", "depart"),
             "world": ("draw", "arrive", "allowed")}


def name_of(plugin: type) -> str:
    """MostUrgent is most_urgent, unless it has a name of its own."""
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", plugin.__name__)
    return str(vars(plugin).get("name", words.lower()))


class Description:
    """`instances` differ only in their parameters. `blank` is one that was made with no
    arguments, to stand for the class: its values are the defaults, and a new one is as good.

    `objects` holds, by the text that stands for it in a scenario, each value for an attribute that
    is no parameter. For a class in a file it is None.
    """

    # Gives the name of the file to load it from, and all the files that it needs.
    files: Callable[[], tuple[str, dict[str, bytes]]]

    def __init__(self, plugin: type[Plugin], name: str, code_hash: str, instances: list[Plugin],
                 blank: Plugin | None, objects: Values | None = None) -> None:
        self.plugin, self.name, self.code_hash = plugin, name, code_hash
        self.instances, self.blank, self.objects = instances, blank, objects
        self.place = f"class {plugin.__name__}"
        self.kind = next(kind for base, kind in KINDS.items() if issubclass(plugin, base))
        self.summary = inspect.cleandoc(plugin.__doc__ or "").partition("\n")[0]
        self.typed = parameters_of(plugin, blank)
        taken = {"type", "label", "told", *(each.name for each in self.typed)}
        self.untyped = [] if objects is None else [
            name for name in members_of(plugin) if name not in taken and name.isascii()]
        self.parameters = self.typed + [
            Parameter(name, "", TEXT, "", 0, 0, None) for name in self.untyped]
        is_world = self.kind == "world"  # whose State the engine holds as the arms' own columns
        self._hook_arguments = _WORLD_ARGUMENTS if is_world else _ARGUMENTS
        self._first_state = None if is_world else first_state(getattr(plugin, "State", None))
        self.state_size = 0 if self._first_state is None else self._first_state.itemsize
        self._recent: OrderedDict[object, Prepared] = OrderedDict()

    def arguments(self) -> tuple[Any, ...]:
        """Those that make it again."""
        return self.plugin, self.name, self.code_hash, self.instances, self.blank, self.objects

    def __reduce__(self) -> tuple[Any, ...]:
        return Description, self.arguments()

    def has(self, hook: str) -> bool:
        return hasattr(self.plugin, hook)

    def configure(self, fields: list[tuple[float, str, list[float]]],
                  most_prepared: int) -> Configured:
        values = {each.name: each.value(*given) for each, given in zip(self.typed, fields)}
        objects = {name: (self.objects or {}).get(text, text)
                   for name, (_, text, _) in zip(self.untyped, fields[len(self.typed):]) if text}
        return Configured(partial(self._prepare, values, objects), self._recent, most_prepared)

    def _prepare(self, values: Values, objects: Values) -> Prepared:
        plugin = self._instance(values, objects)
        self._check_hooks(plugin)
        return Prepared(plugin, self._first_state)

    def _instance(self, values: Values, objects: Values) -> Plugin:
        def differences(instance: Plugin) -> Values:
            own, missing = values_of(instance), object()
            return objects | {
                name: values[name] for name, entry in ((p.name, p.entry) for p in self.typed)
                if entry(own.get(name, getattr(instance, name, missing))) != entry(values[name])}

        if not self.instances:
            return made(self.plugin, values | objects)
        nearest = min(self.instances, key=lambda instance: len(differences(instance)))
        if not (others := differences(nearest)):
            return set_all(copy.copy(nearest), values)
        plugin = made(self.plugin, others) if nearest is self.blank else changed(nearest, others)
        # With the types that the scenario gives, but for those that __init__ has derived.
        derived = differences(plugin).keys() - others.keys()
        return set_all(plugin, {name: values[name] for name in values.keys() - derived})

    def _signature(self, hook: str) -> str:
        state = ["state"] if hook in ARM_HOOKS and self.state_size else []
        return f"{hook}({', '.join(['self', *self._hook_arguments[hook], *state])})"

    def _check_hooks(self, plugin: Plugin) -> None:
        title = self.plugin.__name__
        for choices in _NEEDED[self.kind]:
            if not any(map(self.has, choices)):
                raise BadInput(f"{title} needs {' or '.join(map(self._signature, choices))}")
        hooks = ["prepare", "accept_scenario", "start", "report", *_OPTIONAL.get(self.kind, ())]
        for hook in filter(self.has, hooks + [h for some in _NEEDED[self.kind] for h in some]):
            method, count = getattr(plugin, hook), len(self._hook_arguments[hook])
            with_state = hook in ARM_HOOKS and self.state_size and takes(method, count + 1)
            if not takes(method, count) and not with_state:
                raise BadInput(f"{title}.{hook} is a hook, and must be {self._signature(hook)}")

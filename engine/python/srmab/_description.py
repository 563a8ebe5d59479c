"""A plugin's class, as the engine's catalog lists it. binding/plugins.cpp is the other side."""

import copy
import inspect
import re
from collections.abc import Callable
from typing import Any

from ._errors import BadInput
from ._hosting import ARM_HOOKS, Configured, takes
from ._parameters import parameters_of
from ._plugins import Arrivals, Measure, Plugin, Policy
from ._setup import Setup
from ._state import first_state

KINDS: dict[type[Plugin], str] = {Policy: "policy", Arrivals: "arrivals", Measure: "measure"}
# Each kind needs one hook of each list.
_NEEDED: dict[str, list[tuple[str, ...]]] = {
    "policy": [("score", "decide")],
    "arrivals": [("count", "next")],
    "measure": [("measure",), ("report",)],
}
_ARGUMENTS = ARM_HOOKS | {
    "prepare": ("setup",), "accept_scenario": ("trial",), "start": ("trial",),
    "report": ("numbers",), "count": ("day", "random"), "next": ("trial",),
}
_OPTIONAL = {"policy": ("arrive", "observe", "hear", "depart")}


def name_of(plugin: type) -> str:
    """MostUrgent is most_urgent, unless it has a name of its own."""
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", plugin.__name__)
    return str(vars(plugin).get("name", words.lower()))


class Description:
    def __init__(self, plugin: type[Plugin], make: Callable[[], Plugin], name: str,
                 code_hash: str) -> None:
        self._plugin, self._make = plugin, make
        self.name, self.code_hash = name, code_hash
        self.kind = next(kind for base, kind in KINDS.items() if issubclass(plugin, base))
        self.summary = inspect.cleandoc(plugin.__doc__ or "").partition("\n")[0]
        self.parameters = parameters_of(plugin)
        self._first_state = first_state(getattr(plugin, "State", None))
        self.state_size = 0 if self._first_state is None else self._first_state.itemsize

    def has(self, hook: str) -> bool:
        return hasattr(self._plugin, hook)

    def configure(self, values: list[tuple[float, str, list[float]]]) -> Configured:
        plugin: Any = copy.deepcopy(self._make())
        for parameter, value in zip(self.parameters, values):
            setattr(plugin, parameter.name, parameter.value(*value))
        self._check_hooks(plugin)
        if self.has("prepare"):
            plugin.prepare(Setup())
        return Configured(plugin, self._first_state)

    def _signature(self, hook: str) -> str:
        state = ["state"] if hook in ARM_HOOKS and self.state_size else []
        return f"{hook}({', '.join(['self', *_ARGUMENTS[hook], *state])})"

    def _check_hooks(self, plugin: Plugin) -> None:
        title = self._plugin.__name__
        for choices in _NEEDED[self.kind]:
            if not any(map(self.has, choices)):
                raise BadInput(f"{title} needs {' or '.join(map(self._signature, choices))}")
        hooks = ["prepare", "accept_scenario", "start", "report", *_OPTIONAL.get(self.kind, ())]
        for hook in filter(self.has, hooks + [h for some in _NEEDED[self.kind] for h in some]):
            method, count = getattr(plugin, hook), len(_ARGUMENTS[hook])
            with_state = hook in ARM_HOOKS and self.state_size and takes(method, count + 1)
            if not takes(method, count) and not with_state:
                raise BadInput(f"{title}.{hook} is a hook, and must be {self._signature(hook)}")

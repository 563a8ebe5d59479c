"""A fast simulator for streaming restless bandits. docs/python.md is the manual."""

from importlib import import_module
from typing import TYPE_CHECKING

from ._envs import registration as _registration

if TYPE_CHECKING:
    from ._envs.env import Env
    from ._errors import BadInput, Failure
    from ._indices import index, whittle
    from ._plugins import Arrival, ArrivalOfRows, Arrivals, Measure, NamedNumbers, Policy, World
    from ._plugins.arms import Arms, DayTruth, Steps
    from ._plugins.parameters import Range
    from ._plugins.random import Random
    from ._plugins.setup import Setup
    from ._plugins.today import Today
    from ._plugins.trial import Trial
    from ._plugins.world_arms import WorldArms
    from ._prices import Market, TabularMarket
    from ._runs.results import Results
    from ._runs.run import run

__all__ = [
    "Arms", "Arrival", "ArrivalOfRows", "Arrivals", "BadInput", "DayTruth", "Env", "Failure",
    "Market", "Measure", "NamedNumbers", "Policy", "Random", "Range", "Results", "Setup", "Steps",
    "TabularMarket", "Today", "Trial", "World", "WorldArms", "index", "run", "whittle",
]

# Each is imported on first use, so that the command and its workers start without pandas.
_HOMES = {
    "_plugins.arms": ("Arms", "DayTruth", "Steps"),
    "_envs.env": ("Env",),
    "_errors": ("BadInput", "Failure"),
    "_indices": ("index", "whittle"),
    "_plugins.parameters": ("Range",),
    "_plugins": ("Arrival", "ArrivalOfRows", "Arrivals", "Measure", "NamedNumbers", "Policy",
                 "World"),
    "_plugins.world_arms": ("WorldArms",),
    "_plugins.random": ("Random",),
    "_prices": ("Market", "TabularMarket"),
    "_runs.results": ("Results",),
    "_runs.run": ("run",),
    "_plugins.setup": ("Setup",),
    "_plugins.today": ("Today",),
    "_plugins.trial": ("Trial",),
}

_registration.register()

if not TYPE_CHECKING:
    __all__.remove("Env")  # `import *` must not need gymnasium

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f".{module}", __name__), name)
                return globals()[name]
        raise AttributeError(f"module 'srmab' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "Env"]

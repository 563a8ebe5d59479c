"""Registers srmab/Env-v0 as soon as Gymnasium is imported, which most users never pay for."""

import importlib.util
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


def _register(gymnasium: ModuleType) -> None:
    gymnasium.register("srmab/Env-v0", "srmab:Env", kwargs={"training": True})


class _Watch:
    """`gymnasium.make` imports srmab, but that does nothing if it was imported first."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if name != "gymnasium":
            return None
        sys.meta_path.remove(self)
        try:
            spec: Any = importlib.util.find_spec(name)
        finally:
            sys.meta_path.insert(0, self)
        if spec is not None and spec.loader is not None:
            execute = spec.loader.exec_module

            def execute_and_register(module: ModuleType) -> None:
                execute(module)
                _register(module)

            spec.loader.exec_module = execute_and_register
        return spec  # type: ignore[no-any-return]


def register() -> None:
    if gymnasium := sys.modules.get("gymnasium"):
        _register(gymnasium)
    else:
        sys.meta_path.insert(0, _Watch())

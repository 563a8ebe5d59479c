"""The classes, instances and other objects that a scenario in Python holds."""

import json
from functools import partial
from typing import Any

from .. import _engine
from .._errors import BadInput, Failure
from .._hosting import parcels
from .._hosting.code_hash import Code
from .._hosting.description import KINDS, Description, name_of
from .._hosting.fingerprint import Fingerprint, are_alike
from .._hosting.instances import Values, attributes_of, probe, values_of
from .._plugins import Plugin


class LivePlugins:
    def __init__(self) -> None:
        self.described: list[Description] = []
        self._objects: Values = {}
        self._met: dict[int, tuple[Description, Plugin | None]] = {}  # by id, which these keep

    def entry(self, given: Plugin | type[Plugin]) -> Values:
        """Its map in a scenario. A class sets nothing that it need not, so that a sweep may."""
        own, instance = self._meet(given)
        return {"type": own.name, **({} if instance is own.blank else self.settings(given))}

    def settings(self, given: Plugin | type[Plugin]) -> Values:
        own, instance = self._meet(given)
        values = {} if instance is None else values_of(instance)
        return {each.name: each.entry(values[each.name]) for each in own.typed
                if each.name in values}

    def _meet(self, given: Plugin | type[Plugin]) -> tuple[Description, Plugin | None]:
        if id(given) not in self._met:
            if not issubclass(given if isinstance(given, type) else type(given), tuple(KINDS)):
                raise BadInput(f"{given!r} is no srmab.Policy, Arrivals, Measure or World")
            instance = probe(given) if isinstance(given, type) else given
            self._met[id(given)] = self._describe(given, instance), instance
        return self._met[id(given)]

    def _describe(self, given: Plugin | type[Plugin], instance: Plugin | None) -> Description:
        """Instances that differ only in their parameters share a name."""
        plugin = given if isinstance(given, type) else type(given)
        instances = [] if instance is None else [instance]
        for own in self.described:
            if own.plugin is plugin and are_alike(_state(own, instances), _state(own)):
                own.instances += instances
                return own
        first, taken = name_of(plugin), {each.name for each in self.described}
        names = [first, *(f"{first}-{number}" for number in range(2, len(taken) + 2))]
        name = next(name for name in names if name not in taken)
        blank = instance if given is plugin else None
        self.described.append(Description(plugin, name, "", instances, blank, self._objects))
        return self.described[-1]

    def takes_objects(self, attribute: str, plugin: str | None = None) -> bool:
        return any(attribute in each.untyped and plugin in (None, each.name)
                   for each in self.described)

    def stand_in(self, value: Any) -> object:
        """A short value for the scenario, which changes with the object."""
        if isinstance(value, str) and value:
            return value
        if isinstance(value, (bool, int, float)):
            self._objects[json.dumps(value)] = value
            return value
        text = f"{type(value).__name__}#{Fingerprint(value).digest[:10]}"
        text = "None" if value is None else text
        while not are_alike(self._objects.setdefault(text, value), value):
            text += "+"  # they differ in what no hash can see
        return text

    def prepare_to_store(self) -> None:
        for each in self.described:
            fingerprint = Fingerprint((each.plugin, _state(each), repr(each.parameters)))
            code = Code(modules=sorted(fingerprint.modules))
            each.code_hash = code.hash(fingerprint.digest)
            each.files = partial(_files, each, code)


def _state(described: Description, instances: list[Plugin] | None = None) -> Values | None:
    """What its instances hold beside their parameters."""
    instances = described.instances if instances is None else instances
    skipped = {each.name for each in described.typed}
    return {name: value for name, value in sorted(attributes_of(instances[0]).items())
            if name not in skipped} if instances else None


def _files(described: Description, code: Code) -> tuple[str, dict[str, bytes]]:
    """The parcel is what reruns, and the source is for readers."""
    parcel, files = f"{described.name}.parcel", dict(code.local_files.values())
    if source := parcels.source_of(described.plugin):
        files[f"{described.name}.source.py"] = source.encode(errors="replace")
    try:
        files[parcel] = parcels.pack(described)
    except Failure:
        _engine.warn(f"{described.plugin.__name__} cannot be pickled, so the folder's "
                     "scenario.yaml cannot rerun it")
    return parcel, files

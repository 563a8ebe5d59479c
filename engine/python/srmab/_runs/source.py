"""A scenario as the engine reads it."""

import os
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._hosting.description import Description


class Table(NamedTuple):
    """A DataFrame or an array."""

    csv: bytes
    title: str  # for messages
    index: Any  # the labels of a DataFrame's rows


@dataclass
class Source:
    name: str  # its file, or what messages call it
    text: bytes
    is_file: bool
    keywords: list[tuple[str, str]] = field(default_factory=list)  # with values in YAML
    tables: dict[str, Table] = field(default_factory=dict)  # by the file name that it uses
    plugins: list[Description] = field(default_factory=list)
    working_folder: str = field(default_factory=os.getcwd)

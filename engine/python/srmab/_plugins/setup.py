"""What a plugin's `prepare` may use."""

import os

from .. import _engine


class Setup:
    def read_table(self, file: str | os.PathLike[str], key_column: str, *, encoding: str = "auto",
                   delimiter: str = "auto", decimal: str = "auto",
                   date_order: str = "auto") -> _engine.Table:
        """A CSV file as srmab reads it, with `rows()`, `headings()`, `has(column)`,
        `numbers(column)`, `days(column)`, `day(text, name)` and `line(row)`, as in C++.
        The header is the first row that has `key_column`."""
        return _engine.read_table(os.fspath(file), key_column, encoding, delimiter, decimal,
                                  date_order)

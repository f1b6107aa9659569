"""A DataFrame as the rows of a CSV file. The command decides what they mean, and so which cells are players."""

from __future__ import annotations

import csv
import io
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InputError
from ._numbers import is_number, number_text
from ._roster import Roster


def csv_text(rows: Iterable[Iterable[str]]) -> str:
    """Every cell is in quotes, so that none is taken for a comment, or its signs for a separator."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator='\n').writerows(rows)
    return text.getvalue()


def cells_of(column: Any) -> list[Any]:
    """A Series' values, with None for the missing. pandas would widen a float32, and 0.1 would gain digits."""
    is_narrow = column.dtype.kind == 'f' and column.dtype.itemsize < 8
    cells = column.to_numpy() if is_narrow else column
    return [None if is_missing else cell for cell, is_missing in zip(cells, column.isna())]


def frame_text(frame: Any, options: Mapping[str, Any]) -> tuple[str, Roster]:
    if frame.index.nlevels > 1:
        frame = frame.reset_index()
    index, headings = list(frame.index), list(frame.columns)
    columns = [cells_of(frame.iloc[:, i]) for i in range(len(headings))]
    ends = _end_columns(frame, options)
    is_square = index == headings
    names = [label for label in index + headings if is_square or not _is_whole(label)]
    for i, column in enumerate(columns):
        names += [cell for cell in column if not _is_blank_or_flag(cell) and (i in ends or not is_number(cell))]
    try:
        roster = Roster(names, is_open=True)
    except TypeError as error:
        raise InputError(f'a cell of the DataFrame is no name and no number: {error}.') from None

    only_counts_rows = frame.index.name is None and frame.index.dtype.kind in 'iu' and not is_square
    # Under numbered headings, numbered rows may be one side of a market.
    has_index = not only_counts_rows or all(map(_is_whole, headings))
    for label in [*headings, *(index if has_index else ()), *(c for column in columns[2:] for c in column)]:
        if _is_whole(label):
            roster.suggest(label)

    def text_of(cell: Any, is_name: bool = False) -> str:
        if _is_blank_or_flag(cell):
            return '' if cell is None or isinstance(cell, str) else str(int(cell))
        return number_text(cell, 'a cell') if is_number(cell) and not is_name else roster.name(cell)

    def label_text(label: Any) -> str:
        return text_of(label, is_square or not _is_whole(label))

    texts = [[label_text(headings[i])] + [text_of(c, i in ends) for c in cells] for i, cells in enumerate(columns)]
    if has_index:
        corner = '' if frame.index.name is None or frame.columns.name is not None else str(frame.index.name)
        texts.insert(0, [corner, *map(label_text, index)])
    return csv_text(zip(*texts)), roster


def _end_columns(frame: Any, options: Mapping[str, Any]) -> set[int]:
    """The columns in which a number may be a player, and so must not be taken for the text that looks like it."""
    named = options.get('columns', ())
    wanted = named.split(',') if isinstance(named, str) else named
    chosen = {i for i, heading in enumerate(frame.columns) if heading in wanted}
    if chosen:
        return chosen
    is_numeric = [dtype.kind in 'iuf' for dtype in frame.dtypes]
    has_values_second = 'game' in options or (is_numeric == [False, True] and options.get('format') != 'edges')
    return {0} if has_values_second else {0, 1}


def _is_whole(cell: object) -> bool:
    return isinstance(cell, numbers.Integral) and not isinstance(cell, bool)


def _is_blank_or_flag(cell: Any) -> bool:
    if isinstance(cell, str):
        return not cell.strip()
    return cell is None or isinstance(cell, bool) or getattr(cell, 'dtype', None) == 'bool'

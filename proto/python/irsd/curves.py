from __future__ import annotations

import csv
import re
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from .errors import Rejected
from .v1 import controller_pb2 as pb

_MAX_POINTS = 500
_MAX_BYTES = 1 << 20
_MICROWATTS = {"pw": 1e-6, "nw": 1e-3, "uw": 1.0, "mw": 1e3, "w": 1e6}
_WATTS = re.compile(r"(?<![a-z])[pnum]?w(?![a-z])")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
# A row that starts with a spreadsheet's error, such as #REF!, is data.
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|(N/A|NV|N/D|#+)[,;\t])")

# Its place, as file:line, and its cells.
_Row = tuple[str, list[str]]


@dataclass(frozen=True, init=False)
class HarvestCurve:
    """A harvester's measured points, as (input_dbm, output_uw) with rising inputs. Nothing is extrapolated."""

    points: tuple[tuple[float, float], ...]

    def __init__(self, points: ArrayLike) -> None:
        try:
            pairs = np.asarray(points, dtype=np.float64)
        except (TypeError, ValueError):
            pairs = np.empty(0)
        if pairs.shape[1:] != (2,) or not 2 <= len(pairs) <= _MAX_POINTS:
            raise Rejected("curve", f"must be 2 to {_MAX_POINTS} pairs of numbers, (input_dbm, output_uw)")
        for i, (input_dbm, output_uw) in enumerate(pairs):
            _check_point(f"curve[{i}]", input_dbm, output_uw)
            if i > 0 and input_dbm <= pairs[i - 1, 0]:
                raise Rejected(f"curve[{i}]", f"the inputs must rise, but {input_dbm} follows {pairs[i - 1, 0]} dBm")
        if np.any(pairs[:, 1] > 1e3 * 10 ** (pairs[:, 0] / 10) * (1 + 1e-9)):
            warnings.warn("the curve gives out more than it takes in; check that it is in dBm and uW", stacklevel=2)
        object.__setattr__(self, "points", tuple(map(tuple, pairs.tolist())))

    @staticmethod
    def from_csv(path: str | Path) -> HarvestCurve:
        """Reads two columns, dBm and microwatts, or those whose units a header names. Rows may be in any order."""
        name, lines = str(path), _lines(Path(path))
        rows = _rows(name, ["" if _COMMENT.match(line) else line for line in lines])
        at = _header_of(rows)
        header = _commented_header(name, lines) if at is None else rows[at]
        if header is None and rows and not _numbers_in(rows[0]):
            raise Rejected(rows[0][0], "the header must name the units, as in input_dbm,output_uw")
        count, input_at, output_at, unit_uw = (2, 0, 1, 1.0) if header is None else _columns(header)
        points: dict[float, float] = {}
        for place, cells in rows if at is None else rows[at + 1:]:
            if not max(input_at, output_at) < len(cells) <= count:
                raise Rejected(place, f"must have {count} columns, not {len(cells)}")
            input_dbm, output = _number(cells[input_at]), _number(cells[output_at])
            if input_dbm is None or output is None:
                raise Rejected(place, f"must hold numbers, not {cells[input_at][:40]!r} and {cells[output_at][:40]!r}")
            if input_dbm in points:
                raise Rejected(place, f"an earlier row already has the input {input_dbm} dBm; keep one sweep")
            _check_point(place, input_dbm, output * unit_uw)
            points[input_dbm] = output * unit_uw
        if not 2 <= len(points) <= _MAX_POINTS:
            raise Rejected(name, f"must have 2 to {_MAX_POINTS} points, not {len(points)}")
        return HarvestCurve(sorted(points.items()))

    def message(self) -> pb.Harvester:
        return pb.Harvester(curve=[pb.HarvestPoint(input_dbm=dbm, output_uw=uw) for dbm, uw in self.points])


def _check_point(place: str, input_dbm: float, output_uw: float) -> None:
    if not -200 <= input_dbm <= 200:
        raise Rejected(place, f"input_dbm must be from -200 to 200, not {input_dbm}")
    if not 0 <= output_uw <= 1e15:
        raise Rejected(place, f"output_uw must be from 0 to 1e15, not {output_uw}")


def _lines(path: Path) -> list[str]:
    with path.open("rb") as file:
        data = file.read(_MAX_BYTES + 1)
    if len(data) > _MAX_BYTES:
        raise Rejected(str(path), f"is larger than the limit of {_MAX_BYTES} bytes")
    is_big_endian = data[:2] == b"\xfe\xff" or data[:1] == b"\0"
    is_little_endian = data[:2] == b"\xff\xfe" or data[1:2] == b"\0"
    encoding = "utf-16-be" if is_big_endian else "utf-16-le" if is_little_endian else "utf-8"
    try:
        return data.decode(encoding).replace("\ufeff", "").splitlines()
    except UnicodeDecodeError:
        raise Rejected(str(path), f"is not {encoding} text; save the file as UTF-8") from None


def _rows(name: str, lines: list[str]) -> list[_Row]:
    lines = ["" if re.fullmatch(r'(?i)"?sep=."?', line) else line for line in lines]
    filled = [line.strip() for line in lines if line.strip()]
    # A comma comes late, because beside another separator it is a decimal mark.
    usual = (mark for mark in ";\t|," if 2 * sum(mark in line for line in filled) > len(filled))
    separator = next(usual, "," if any("," in line for line in filled) else None)
    rows = []
    for number, line in enumerate(lines, 1):
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True)) if separator else line.split()
        except csv.Error as fault:
            raise Rejected(f"{name}:{number}", f"is not valid CSV: {fault}") from None
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append((f"{name}:{number}", cells))
    return rows


def _header_of(rows: list[_Row]) -> int | None:
    """The last row above the numbers that speaks of dBm. Titles may stand above it."""
    header = None
    for i, row in enumerate(rows):
        if _numbers_in(row) >= 2:
            break
        if len(row[1]) > 1 and not _numbers_in(row) and any("dbm" in cell for cell in _plain(row)):
            header = i
    return header


def _commented_header(name: str, lines: list[str]) -> _Row | None:
    """NumPy writes its header as a comment."""
    kept = [line.lstrip("#") if "dbm" in line.lower() else "" if _COMMENT.match(line) else line for line in lines]
    rows = _rows(name, kept)
    at = _header_of(rows)
    return rows[at] if at is not None and any(map(_WATTS.search, _plain(rows[at]))) else None


def _columns(header: _Row) -> tuple[int, int, int, float]:
    """How many there are, where the input and the output are, and the output's unit in microwatts."""
    names = _plain(header)
    inputs = [i for i, name in enumerate(names) if "dbm" in name]
    outputs = [i for i, name in enumerate(names) if _WATTS.search(name)]
    if len(inputs) != 1 or len(outputs) != 1 or inputs == outputs or re.search("out|dc", names[inputs[0]]):
        raise Rejected(
            header[0],
            "the header must name one input column in dBm and one output column in pW, nW, uW, mW or W,"
            f" as in input_dbm,output_uw; it has: {', '.join(header[1])[:100]!r}",
        )
    return len(names), inputs[0], outputs[0], _MICROWATTS[_WATTS.findall(names[outputs[0]])[0]]


def _plain(row: _Row) -> list[str]:
    return [re.sub("[\u00b5\u03bc]", "u", cell.lower()) for cell in row[1]]


def _numbers_in(row: _Row) -> int:
    return sum(_number(cell) is not None for cell in row[1])


def _number(cell: str) -> float | None:
    plain = cell.replace(",", ".").replace("\u2212", "-")
    return float(plain) if _NUMBER.fullmatch(plain) else None

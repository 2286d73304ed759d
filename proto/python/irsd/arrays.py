from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import Rejected


def shaped(name: str, values: ArrayLike, **axes: int | None) -> NDArray[np.complex128]:
    """Holds an array to the given axes, of which None may have any length.

    MATLAB drops trailing axes of length 1, so they are put back.
    """
    array = np.asarray(values, dtype=np.complex128)
    padded = array.reshape(array.shape + (1,) * (len(axes) - array.ndim))
    if padded.ndim != len(axes) or any(want not in (None, have) for want, have in zip(axes.values(), padded.shape)):
        wanted = ", ".join(axis if length is None else f"{length} {axis}" for axis, length in axes.items())
        raise Rejected(name, f"has the shape {array.shape}, but must be ({wanted})")
    return padded


def fit_complex64(*arrays: NDArray[np.complex128]) -> bool:
    """Whether the shorter form keeps every value exactly. The optimum has no slack for rounding."""
    with np.errstate(over="ignore"):
        return all(np.array_equal(array, array.astype(np.complex64)) for array in arrays)

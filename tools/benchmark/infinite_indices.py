"""Times the infinite indices of random dense models, ours and markovianbandit's, in turn.

Runs in the virtual environment of tools/benchmark.sh. Prints a JSON list with a pair for each
round: their seconds a model, and ours.
"""

import ctypes
import json
import sys
import time
from importlib import import_module
from typing import Any

# By name, since the type checker runs outside that environment.
np = import_module("numpy")
markovianbandit = import_module("markovianbandit")

INFINITE = 1
Models = list[tuple[Any, Any]]  # chances [state, action, next] and rewards [state, action]


class Model(ctypes.Structure):
    _fields_ = [
        ("name", ctypes.c_char_p),
        *((name, ctypes.c_uint32) for name in ("states", "actions")),
        *((name, ctypes.c_void_p) for name in ("chance", "reward", "cost")),
    ]


class Arms(ctypes.Structure):
    _fields_ = [
        ("count", ctypes.c_size_t),
        *((name, ctypes.c_void_p) for name in ("model", "state", "horizon")),
    ]


def theirs(models: Models) -> tuple[float, Any]:
    bandits = [markovianbandit.RestlessBandit(*model) for model in models]
    start = time.perf_counter()
    indices = [bandit.whittle_indices(check_indexability=True) for bandit in bandits]
    return time.perf_counter() - start, np.concatenate(indices)


def ours(library: ctypes.CDLL, models: Models) -> tuple[float, Any]:
    """Checking, copying and freeing the models are timed too."""
    count, states, costs = len(models), len(models[0][1]), np.array([0.0, 1.0])
    views = (Model * count)(
        *(Model(b"", states, 2, *(x.ctypes.data for x in (*model, costs))) for model in models)
    )
    columns = np.indices((count, states), dtype=np.uint32)
    horizons = np.zeros(count * states, dtype=np.int32)
    arms = Arms(count * states, *(x.ctypes.data for x in (*columns, horizons)))
    indices, made = np.empty(count * states), ctypes.c_void_p()
    answer, discount = ctypes.c_void_p(indices.ctypes.data), ctypes.c_double(1)
    start = time.perf_counter()
    error = library.srmab_models_new(views, ctypes.c_size_t(count), ctypes.byref(made))
    error = error or library.srmab_tabular_index(
        INFINITE, made, discount, ctypes.byref(arms), answer
    )
    library.srmab_models_free(made)
    seconds = time.perf_counter() - start
    if error:
        sys.exit(error.decode())
    return seconds, indices


def indexable_models(states: int, count: int) -> Models:
    """markovianbandit gives up on the others."""
    random = np.random.default_rng(states)
    models: Models = []
    while len(models) < count:
        model = random.dirichlet(np.ones(states), (states, 2)), random.random((states, 2))
        if markovianbandit.RestlessBandit(*model).is_indexable():
            models.append(model)
    return models


def main() -> None:
    library = ctypes.CDLL(sys.argv[1])
    library.srmab_models_new.restype = library.srmab_tabular_index.restype = ctypes.c_char_p
    states, count, rounds = map(int, sys.argv[2:])
    models = indexable_models(states, count)  # this also has Numba compile their code
    pairs = []
    for _ in range(rounds):
        (their_seconds, expected), (our_seconds, found) = theirs(models), ours(library, models)
        if not np.abs(found - expected).max() < 1e-9:
            sys.exit(f"the indices of {states} states differ from markovianbandit's")
        pairs.append([their_seconds / count, our_seconds / count])
    print(json.dumps(pairs))


if __name__ == "__main__":
    main()

"""The building blocks of the solvers, for methods of your own.

Each function leaves its arguments as they are. Those that use chance take a `seed`, and draw one
if it is absent. Neighbours and other tables are built once for an instance.
"Alg." refers to Nieto Fuentes (2018).
"""

from ttpsolve._model.itinerary import Itinerary, itinerary
from ttpsolve._model.solution import evaluate_many, measure_many
from ttpsolve._package.pickles import make_public as _make_public
from ttpsolve._solving.auto_moves import anneal, best_tour, recombine, repair
from ttpsolve._solving.local_searches import bit_flip, guided_search, local_search, two_opt
from ttpsolve._solving.own_moves import flip_gains, neighbours, reversal_gains
from ttpsolve._solving.packings import Prices, knapsack, pack, prices
from ttpsolve._solving.populations import erx, mpx, select_diverse
from ttpsolve._solving.tours import build_tour, edge_distance, lin_kernighan, perturb

__all__ = [
    "Itinerary",
    "Prices",
    "anneal",
    "best_tour",
    "bit_flip",
    "build_tour",
    "edge_distance",
    "erx",
    "evaluate_many",
    "flip_gains",
    "guided_search",
    "itinerary",
    "knapsack",
    "lin_kernighan",
    "local_search",
    "measure_many",
    "mpx",
    "neighbours",
    "pack",
    "perturb",
    "prices",
    "recombine",
    "repair",
    "reversal_gains",
    "select_diverse",
    "two_opt",
]

_make_public(__name__)

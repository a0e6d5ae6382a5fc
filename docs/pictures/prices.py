"""Draws prices.png, from the root of the repository."""

import numpy as np
from matplotlib.figure import Figure

import ttpsolve
from ttpsolve import parts

instance = ttpsolve.read("examples/village.ttp")
solution = ttpsolve.solve(instance, iterations=500, seed=1).solution
way = parts.itinerary(instance, solution)
where = way.distance[np.argsort(solution.tour)][instance.item_cities]
ratios = instance.profits / instance.weights

figure = Figure(figsize=(7.5, 3.8), layout="constrained")
ax = figure.add_subplot()
for chosen, colour, label in (
    (solution.packing, "#c2185b", "taken"),
    (~solution.packing, "0.7", "left"),
):
    ax.scatter(where[chosen], ratios[chosen], s=9, color=colour, label=f"items {label}")
ax.plot(
    way.distance[:-1], parts.prices(instance, solution.tour).price, color="black", label="price"
)
ax.set(xlabel="distance travelled", ylabel="profit for weight", yscale="log", ylim=(0.05, 30))
ax.yaxis.set_major_formatter("{x:g}")
figure.legend(loc="outside upper center", ncols=3, frameon=False)
figure.savefig("docs/pictures/prices.png", dpi=110)

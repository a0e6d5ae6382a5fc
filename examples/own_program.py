"""An algorithm of your own, as a program. Any language will do; this one imports no ttpsolve.

usage: ttpsolve bench INSTANCE --runs 5 -t 10 -o study \
           --command 'mine=python3 own_program.py {instance} {output} {seed}'
"""

import math
import random
import sys
from pathlib import Path

instance, output, seed = sys.argv[1:]
lines = Path(instance).read_text().splitlines()
size, capacity = (int(lines[row].split(":")[1]) for row in (2, 4))
cities = {int(i): (float(x), float(y)) for i, x, y in map(str.split, lines[10 : 10 + size])}
items = [tuple(map(int, line.split())) for line in lines[11 + size :]]

# Go to a random city, and then always to the nearest.
tour = [1, random.Random(seed).randint(2, size)]
while ahead := cities.keys() - set(tour):
    tour.append(min(ahead, key=lambda city: math.dist(cities[tour[-1]], cities[city])))

# Take what pays well in the last third of the way.
late, taken = set(tour[2 * size // 3 :]), []
for item, profit, weight, city in items:
    if city in late and weight <= min(profit, capacity):
        taken.append(item)
        capacity -= weight

Path(output).write_text(f"{tour}\n{taken}\n")

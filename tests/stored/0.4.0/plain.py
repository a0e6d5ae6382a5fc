from ttpsolve import Solution


def search(instance, seed, time_limit, report):
    print("seed", seed)
    report(Solution(range(instance.num_cities), items=[]))
    return Solution(range(instance.num_cities), items=[4])

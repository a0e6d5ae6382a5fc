"""Instances, solutions, results and fronts: data that checks itself."""

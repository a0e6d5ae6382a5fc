"""How the package loads: the start of the process, optional extras and stored pickles."""

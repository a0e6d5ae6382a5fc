"""Where a study runs: on processes of this machine, or on a cluster."""

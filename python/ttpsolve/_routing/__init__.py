"""Real routes: from a table of stops and their travel times to a plan and its files."""

"""What a study can run: our solvers, and a user's programs and functions."""

"""The one way to start, watch and end a child process."""

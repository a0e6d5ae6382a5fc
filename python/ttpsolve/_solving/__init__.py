"""The searches and their parts, as calls into the C++ core."""

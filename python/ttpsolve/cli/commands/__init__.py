"""A file for each command. It parses its options, calls the library and prints."""

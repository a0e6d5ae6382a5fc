"""Reading and writing files, and replacing a result without losing a better one."""

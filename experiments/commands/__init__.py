"""One module for each command, each with `main(argv) -> int`."""

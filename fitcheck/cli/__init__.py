"""The command line: read a request, call one use case, show the result."""

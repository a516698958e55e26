"""The version of fitcheck, which each record names."""

VERSION = "1.0.0"

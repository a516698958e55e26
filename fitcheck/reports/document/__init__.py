"""The calculation report. `model` says what is in it; `html` and `pdf` only lay that out."""

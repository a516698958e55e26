"""Results as people see them: on a terminal, or as HTML, PDF and SVG."""

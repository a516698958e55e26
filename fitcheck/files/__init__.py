"""Reading and writing designs and sheets."""

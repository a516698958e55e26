"""An immutable catalog in memory: ISO 286, materials, friction values and standard sizes."""

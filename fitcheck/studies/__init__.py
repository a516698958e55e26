"""Questions that take many checks to answer. They know a joint only through the engine."""

"""The draft that every reader fills, and the readers' shared tools for names and numbers."""

"""Cluster a graph into 2-clubs by deleting as few vertices as possible."""

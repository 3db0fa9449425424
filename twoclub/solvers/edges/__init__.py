"""Private: 2-Club Cluster Edge Deletion. docs/edge-deletion.md has the methods."""

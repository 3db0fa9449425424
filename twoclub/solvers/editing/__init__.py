"""Private: 2-Club Cluster Editing. docs/editing.md has the model and the proofs."""

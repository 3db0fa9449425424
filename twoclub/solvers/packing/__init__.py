"""Private: the cluster-packing LP. docs/packing.md explains the method."""

"""Private: instances, solutions and the verifier. Imports no sibling package."""

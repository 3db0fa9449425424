"""Private: inner loops compiled by numba. Load them through ``jit.load_kernel``.

Each kernel stands in one file, because numba's cache notices changes to no other.
"""

"""What the problems share: SAT, MaxSAT, HiGHS, and the running of compiled kernels."""

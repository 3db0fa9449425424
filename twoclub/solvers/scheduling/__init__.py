"""Who gets the time: turns for parts and methods, and the sharing of two cores."""

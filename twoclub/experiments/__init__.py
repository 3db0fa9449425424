"""Private: many graphs under many configurations, as one table."""

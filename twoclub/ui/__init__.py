"""Private: session state, background jobs, drawing and charts for the pages."""

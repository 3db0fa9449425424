"""Private: long computations in worker processes. Knows nothing of Streamlit."""

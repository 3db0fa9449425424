"""Private: what learners read and play with: wording, examples, puzzles and hints. No Streamlit."""

"""From a draft to the edges of a graph: distinct pairs, their scores, and doubts about them."""

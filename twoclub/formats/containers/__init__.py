"""From a file to text: bounded reads, archives and encodings."""

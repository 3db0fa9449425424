"""Private: one parser for each family of formats. Each takes the text and fills a draft."""

"""Private: files made of rows and cells, whether text or workbook, and what the rows mean."""

"""The report's sections. Each function yields none if it has no data."""

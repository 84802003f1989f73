"""The MLflow store: its format, and writing and reading runs."""

"""Figures as plain numbers, which the report and the dashboard each draw in their own way."""

"""The live comparison page, on Dash. Its numbers come from the same code as the report's."""

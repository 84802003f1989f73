"""Making a station: filling a cell with a board, and the speed of the line."""

"""What all output shares: colours, and the writing of figures, pages and tables."""

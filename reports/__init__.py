"""Tables of runs in; statistics, figures and pages out."""

"""Running jobs on a launcher, resuming them, and showing their progress."""

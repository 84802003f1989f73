# The schedule, its temperatures and the mix.
defaults:
  - default

defaults:
  - tune_schema
  - space: default
  - _self_

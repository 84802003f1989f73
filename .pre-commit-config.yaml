# The project's own linters, in the versions that constraints.txt pins.
repos:
  - repo: local
    hooks:
      - id: lint
        name: ruff, import-linter and mypy
        entry: make lint
        language: system
        pass_filenames: false
        files: '\.(py|pyi|toml)$'

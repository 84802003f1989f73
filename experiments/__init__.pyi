from .store.loading import load_runs

__all__ = ["load_runs"]

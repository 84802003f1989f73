"""One station or plan, as text, as a list, as a picture or as an animation."""

"""The dashboard's two servers, and the store as they read it."""

"""Reading, writing and generating stations and plans; the best known makespans."""

"""Making a sweep's runs, here or on a launcher: resuming them, recording them and showing them."""

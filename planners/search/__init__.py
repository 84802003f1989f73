"""What searches share: the protocol, mixes, schedules, pacing, starts and results."""

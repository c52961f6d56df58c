"""The queues, and the times on which the recovery of lost work rests."""

FRESH = "fresh"
"""New submissions, on a small budget, so that this queue always moves."""
SLOW = "slow"
"""Answers that need the full budget, and regrades."""

SWEEP_SECONDS = 3
RESEND_SECONDS = 10
LEASE_SECONDS = {FRESH: 10, SLOW: 40}
MOST_TRIES = 3

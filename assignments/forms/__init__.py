"""Forms check shape only. The rules are in the services."""

"""LTI 1.3 Advantage: launches from an LMS, deep linking, rosters, and grades sent back. docs/lms.md is the guide."""

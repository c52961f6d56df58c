"""The site: settings, routes, accounts, the command line and the launcher."""

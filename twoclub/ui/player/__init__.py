"""Private: the walkthrough player, for the app's page and for lesson files."""

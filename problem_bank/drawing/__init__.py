"""Drawing variants until they are good ones."""

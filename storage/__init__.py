"""What is kept on disk: the issued record, safe writing, and reading text and tables as people save them."""

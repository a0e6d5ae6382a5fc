"""What a study stores: its runs, and the folder that holds them."""

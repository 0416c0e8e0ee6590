"""The page on which engineers submit workbooks and look up the archive."""

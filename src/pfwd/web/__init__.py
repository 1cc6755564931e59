"""The page of `pfwd open`: a front end over `api`, served to this computer alone."""

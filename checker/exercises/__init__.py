"""One module a kind of exercise. `catalogue` lists them."""

"""Context-free languages. Equivalence is undecidable here: we prove what we can, and say how far we compared."""

"""Regular languages: automata, regexes, and the algorithms of a first course on them."""

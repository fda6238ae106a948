# A workspace of its own, with its own lockfile.
packages: []

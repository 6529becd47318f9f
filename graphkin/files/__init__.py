"""Reading users' files as people write them (problems in TOML, tables in CSV or XLSX), and writing ours safely."""

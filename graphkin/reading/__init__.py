"""The one way in for users' files: decoding, tidying, and TOML and tables as people write them."""

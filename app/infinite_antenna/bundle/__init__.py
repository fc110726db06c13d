"""Makes the static site: fetch, verify, pack, prerender, assemble."""

name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions: {}

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install NEC
        run: sudo apt-get update && sudo apt-get install -y nec2c
      - name: Download Pyodide's distribution
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          version=$(python3 -c 'import sys, tomllib; print(tomllib.load(sys.stdin.buffer)["pyodide"]["version"])' < app/infinite_antenna/bundle/pins.toml)
          gh release download "$version" --repo pyodide/pyodide --pattern "pyodide-$version.tar.bz2" --dir "$RUNNER_TEMP"
          tar -xjf "$RUNNER_TEMP/pyodide-$version.tar.bz2" -C "$RUNNER_TEMP"
      # The build comes first, so that the tests find its downloads in the cache.
      - name: Build
        run: python3 build.py --pyodide-dist "$RUNNER_TEMP/pyodide"
      - name: Test
        run: python3 build.py test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site

  deploy:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency:
      group: pages
      cancel-in-progress: false
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5

# Copy this to .github/workflows/lextypedb.yml in a grammar's repository.
# docs/publishing.md has the three steps that set it up.
name: lextypedb

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install
        env:
          SOURCE: ${{ vars.LEXTYPEDB_SOURCE }}
        run: pip install "${SOURCE:?Set the repository variable LEXTYPEDB_SOURCE.}"
      # Add --strict to fail on any error or warning in reading the files.
      - name: Import
        run: lextypedb import . --name grammar
      - name: Check
        run: lextypedb check grammar --strict --baseline lextypedb-baseline.json
      - name: Test the examples
        run: lextypedb examples grammar --strict --baseline lextypedb-baseline.json
      - name: Export
        run: lextypedb export grammar --format site --out "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v3
        with:
          path: ${{ runner.temp }}/site

  publish:
    needs: test
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4

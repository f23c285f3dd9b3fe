# Runs every check. If they pass on main, it publishes the files that were tested with GitHub Pages.
# docs/hosts.md says how to switch it on in a fork.
name: Test and publish

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# Runs of one branch wait for each other, so an older commit is never published over a newer one.
concurrency: ${{ github.workflow }}-${{ github.ref }}

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      # The runner's chromedriver matches its Chrome, and not its Chromium.
      CHROME_PATH: /usr/bin/google-chrome
      # Each release of Rust brings new lints, which should not stop an unrelated change.
      RUSTUP_TOOLCHAIN: 1.95.0
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          # The tests run on the oldest Node that the package supports.
          node-version: 20
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - name: Keep the compiled test tools
        uses: actions/cache@v6
        with:
          path: ~/.cache/q-digest-lab
          key: tools-${{ hashFiles('Cargo.lock', 'scripts/setup/*.mjs') }}
          restore-keys: tools-
      # The runner has Firefox and its driver. `npm test` does not run as root here, so it cannot add WebKitGTK itself.
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends webkit2gtk-driver xvfb
      - run: npm test
      - run: node scripts/cli.mjs copy site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    needs: test
    if: github.ref == 'refs/heads/main' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5

# Tests every change, and publishes the default branch to GitHub Pages.
name: Test and publish

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}

jobs:
  test:
    runs-on: ubuntu-latest
    # The tests install their browsers and Maude from Debian's packages.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    permissions:
      contents: read
      pages: read
    env:
      IS_PUBLISHED: ${{ github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch }}
      WELLSPRING_CACHE: /tmp/wellspring-tools
    outputs:
      is-published: ${{ steps.upload.outcome == 'success' }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: actions/cache@v4
        with:
          path: ${{ env.WELLSPRING_CACHE }}
          key: tools-${{ hashFiles('Cargo.lock', 'crates/xtask/src/*.rs') }}
          restore-keys: tools-
      - run: rustup component add rustfmt clippy
      - id: pages
        if: env.IS_PUBLISHED == 'true'
        uses: actions/configure-pages@v5
      # This leaves the site that it has tested in dist/.
      - run: cargo xtask test
        env:
          WELLSPRING_SITE_URL: ${{ steps.pages.outputs.base_url }}
      - id: upload
        if: env.IS_PUBLISHED == 'true'
        uses: actions/upload-pages-artifact@v4
        with:
          path: dist

  publish:
    needs: test
    if: needs.test.outputs.is-published == 'true'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4

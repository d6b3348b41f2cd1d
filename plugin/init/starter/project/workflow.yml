name: Site

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          # `check --since` and dates from git need the history.
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npx vite build
      - uses: actions/upload-artifact@v7
        with:
          name: site
          path: dist
          include-hidden-files: true
      - run: npx tsc
      - if: github.event_name != 'pull_request'
        run: npx creasework check
      # This also finds the rules that mean something else in the pull request's mock-ups.
      - if: github.event_name == 'pull_request'
        run: npx creasework check --since ${{ github.event.pull_request.base.sha }}

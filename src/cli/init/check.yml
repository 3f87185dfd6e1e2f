name: Check the edition

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm install --global rastrum@VERSION
      - run: rastrum test edition.odd
      - run: rastrum validate scores --format github

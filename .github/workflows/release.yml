# Attaches the files of `make packages` to a draft release of a tag. This workflow has never been run.
name: Release
on:
  push:
    tags: ['v*']
permissions:
  contents: write
jobs:
  packages:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: make packages
      - run: make check-packages
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes build/packages/*
        env:
          GH_TOKEN: ${{ github.token }}

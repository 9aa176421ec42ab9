name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  # The end-to-end rigs are made for Debian 12's Wine and desktops, and need mount namespaces.
  test-on-linux:
    runs-on: ubuntu-latest
    container:
      image: node:22-bookworm
      options: --privileged --shm-size 1g
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD" && bash .ci/run

  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - if: runner.os != 'Linux'
        run: npm test
      - run: npm run dist -- --release
        shell: bash
        # Only a tag is signed. docs/development.md says what each secret is.
        env:
          CSC_LINK: ${{ github.ref_type == 'tag' && secrets.CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ github.ref_type == 'tag' && secrets.CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ github.ref_type == 'tag' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ github.ref_type == 'tag' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ github.ref_type == 'tag' && secrets.APPLE_TEAM_ID || '' }}
          WIN_CSC_LINK: ${{ github.ref_type == 'tag' && secrets.WIN_CSC_LINK || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ github.ref_type == 'tag' && secrets.WIN_CSC_KEY_PASSWORD || '' }}
      - uses: actions/upload-artifact@v4
        with:
          name: staccato-${{ matrix.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
            release/*.rpm
      # After the upload, so that an installer that fails here can still be tried by hand.
      - name: Self-test of the packaged app
        if: runner.os != 'Linux'
        timeout-minutes: 3
        run: npm run self-test
      - name: Self-test of the packaged app, on a virtual display
        if: runner.os == 'Linux'
        timeout-minutes: 3
        run: xvfb-run --auto-servernum --server-args='-screen 0 1280x800x24' npm run self-test

  draft-release:
    if: github.ref_type == 'tag'
    needs: [test-on-linux, installers]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: release
          merge-multiple: true
      - run: bash build/draft-release.sh "$GITHUB_REF_NAME" release
        env:
          GH_TOKEN: ${{ github.token }}

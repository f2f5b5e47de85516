name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    # .ci/run installs Debian's packages, and Raspberry Pi OS is based on this release.
    container:
      image: debian:bookworm
      options: --init --shm-size=1g
    env:
      LANG: C.UTF-8
    steps:
      # Without git the checkout is a plain archive, which scripts/check-install cannot install.
      - name: Install git
        run: |
          apt-get -qq update
          apt-get -qq install -y --no-install-recommends ca-certificates git
          git config --system --add safe.directory '*'
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: .ci/run

  wheels:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11" # Bookworm's, so that the wheels' bytecode suits the boards
      - run: pip install '.[tools]'
      - name: Make a wheel for each board
        run: |
          for file in firmware_profiles/pi*.toml; do
            edgetts-tools bundle --profile "$(basename "$file" .toml)" -o dist
          done
      - uses: actions/upload-artifact@v4
        with:
          name: wheels
          path: dist/*.whl
          if-no-files-found: error

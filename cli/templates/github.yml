name: kleenecheck
on: [push, pull_request]
permissions:
  contents: read
jobs:
  laws:
    runs-on: ubuntu-latest
    env:
      # The address of a package: the archive, the wheel, the npm package or the .deb of scripts/package.
      KLEENECHECK_URL: '@URL@'
    steps:
      - uses: actions/checkout@v7
      - name: Install kleenecheck
        run: |
          @INSTALL@
          dirname "$program" >>"$GITHUB_PATH"
      - run: @BUILD@
      - run: kleenecheck check --config kleenecheck.toml --junit kleenecheck.xml --html kleenecheck.html
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: kleenecheck
          include-hidden-files: true
          path: |
            kleenecheck.xml
            kleenecheck.html
            .kleenecheck/

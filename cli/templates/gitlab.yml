# Add `include: [kleenecheck.gitlab-ci.yml]` to .gitlab-ci.yml.
kleenecheck:
  image: @IMAGE@
  variables:
    # The address of a package: the archive, the wheel, the npm package or the .deb of scripts/package.
    KLEENECHECK_URL: '@URL@'
  script:
    - |
      @INSTALL@
      PATH=$(dirname "$program"):$PATH
    - @BUILD@
    - kleenecheck check --config kleenecheck.toml --junit kleenecheck.xml --html kleenecheck.html
  artifacts:
    when: always
    paths: [kleenecheck.html, .kleenecheck/]
    reports:
      junit: kleenecheck.xml

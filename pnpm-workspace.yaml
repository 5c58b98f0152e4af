packages:
  - packages/*
  - tools/*
  - corpora
  - examples
  - test
# Piscina's optional native add-on only sets thread priority, which the build never does.
ignoredOptionalDependencies:
  - '@napi-rs/nice'
# Only tests close a circle: those of every package build their graphs through the library.
ignoreWorkspaceCycles: true

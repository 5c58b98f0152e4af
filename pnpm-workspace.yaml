packages:
  - packages/*
  - tools/*
  - corpora
  - examples
  - test
# Piscina's optional native add-on only sets thread priority, which the build never does.
ignoredOptionalDependencies:
  - '@napi-rs/nice'

packages:
  - packages/*
  - apps/*
# esbuild's binary comes as an optional dependency; its install script only checks it.
ignoredBuiltDependencies:
  - esbuild
patchedDependencies:
  vitepress: apps/docs/patches/vitepress.patch
updateNotifier: false

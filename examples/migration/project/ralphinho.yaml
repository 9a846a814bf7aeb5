checks:
  test: node test.mjs
tier: trivial # implement, then the checks: a codemod cannot review
agents:
  codemod: { command: node codemod.mjs }

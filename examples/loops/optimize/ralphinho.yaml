checks:
  test: node test.mjs
tier: trivial
agents:
  script: { command: node agent.mjs }
optimize:
  divisions:
    goal: Find the primes with fewer divisions
    metric: node bench.mjs
    direction: lower
    files: ["*.mjs"]
    protect: [test.mjs, agent.mjs]
    repeats: 1 # a count has no noise
    parallel: 2
    maxRuns: 4

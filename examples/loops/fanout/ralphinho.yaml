checks:
  complete: for logo in logos/*.svg; do grep -q '</svg>' "$logo" || exit 1; done
tier: trivial
agents:
  script: { command: node agent.mjs }

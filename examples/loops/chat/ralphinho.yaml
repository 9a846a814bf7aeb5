checks:
  syntax: sh -n settings.sh
tier: trivial
agents:
  script: { command: sh agent.sh }

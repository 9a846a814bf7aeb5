checks:
  test: node test.mjs
agents:
  script: { command: sh agent.sh }
pipelines:
  tidy:
    - implement
    - cleanup
    - { name: changelog, prompt: Add one line about this change to CHANGELOG.md. }
    - test

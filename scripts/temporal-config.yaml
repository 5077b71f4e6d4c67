# Dynamic configuration of the Temporal server in docker-compose.yml.
frontend.enableServerVersionCheck:
  - value: false

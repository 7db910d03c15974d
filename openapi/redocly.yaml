extends:
  - recommended-strict
telemetry: off
rules:
  # The project has not chosen a licence.
  info-license: off
  info-license-strict: off
  # The health probes take no input, so they have no 4xx answer.
  operation-4xx-response: off

# Developers deploy the storefront's code, so they can use its permissions. Even so, they cannot read production data.
permissions:
  deployer:
    storefront: [function/management]

members:
  developers:
    profiles: [deployer]
    aws: arn:aws:iam::123456789012:role/developers
    gcp: group:developers@example.com
    azure: group:00000000-0000-4000-8000-0000000000d1

guardrails:
  - id: developers-never-read-production
    never: { profiles: [developers], verbs: [read], resources: [production-data] }
    indirect: true

# The release workflow pushes images with its own short-lived OIDC token, so it needs no stored key.
permissions:
  publisher:
    images: [artifact-registry/push]

members:
  release-workflow:
    profiles: [publisher]
    oidc:
      issuer: https://token.actions.githubusercontent.com
      subject: repo:example/store:ref:refs/heads/main
      createAwsProvider: true

acknowledgements:
  - id: identity-escalation
    profile: publisher
    reason: The release workflow is trusted with the code of the functions; that is its job.

# The payments team: its data, the job that works on it, and a guardrail that also applies to the other teams' files.
resources:
  cards: { type: vault }
  ledger: { type: kv }
  settlement:
    type: build
    image: { registry: images, tag: settlement-1 }
    commands: [settle]
    permissions: billing

groups:
  payments: [cards, ledger]

permissions:
  billing:
    settlement: [build/execute]
    charges: [queue/receive]
    payments: [vault/data-read, kv/data-readwrite]

guardrails:
  - id: web-never-reads-payments
    never: { profiles: [web], verbs: [read], resources: [payments] }
    indirect: true

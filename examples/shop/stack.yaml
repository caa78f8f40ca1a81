# yaml-language-server: $schema=../../schema/stack.schema.json
# The same stack as app.ts, as a stack file, and with a vendor who manages it.
name: shop
platforms:
  aws:
    manager: { roleArn: 'arn:aws:iam::111122223333:role/manager', externalId: customer-42 }
  gcp:
    project: my-project
    region: europe-west1
    manager: { serviceAccount: manager@vendor-project.iam.gserviceaccount.com }
  azure:
    subscriptionId: 00000000-0000-4000-8000-000000000001
    location: westeurope
    manager:
      oidc: { issuer: 'https://id.vendor.example', subject: customer-42 }

resources:
  images: { type: artifact-registry }
  orders: { type: queue, visibilityTimeoutSeconds: 120 }
  catalog: { type: kv }
  receipts: { type: storage, versioned: true }
  payment-keys: { type: vault }
  api:
    type: function
    lifecycle: live-on-setup
    image: { registry: images, tag: api-1 }
    ingress: public
    permissions: frontend
    environment:
      ORDERS: { physicalName: orders }
      CATALOG: { physicalName: catalog }
  worker:
    type: function
    lifecycle: live-on-setup
    image: { registry: images, tag: worker-1 }
    memoryMb: 1024
    permissions: fulfilment
    environment:
      ORDERS: { physicalName: orders }
      CATALOG: { physicalName: catalog }
      RECEIPTS: { physicalName: receipts }
      PAYMENT_KEYS: { physicalName: payment-keys }
  image-build:
    type: build
    image: { registry: images, tag: tools-1 }
    commands: [build-and-push]
    permissions: builder

permissions:
  frontend:
    api: [function/execute]
    orders: [queue/send]
    catalog: [kv/data-read]
  fulfilment:
    worker: [function/execute]
    orders: [queue/receive]
    catalog: [kv/data-readwrite]
    receipts: [storage/data-write]
    payment-keys: [vault/data-read]
  builder:
    image-build: [build/execute]
    images: [artifact-registry/push]

guardrails:
  - id: only-fulfilment-reads-keys
    never: { profiles: [frontend, builder], verbs: [read], resources: [payment-keys] }

acknowledgements:
  - id: identity-escalation
    profile: builder
    reason: The build makes the images that the functions run, and is trusted with their code.

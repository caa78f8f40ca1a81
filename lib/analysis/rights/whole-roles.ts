// The predefined roles for which the library's tables list every permission. Any other role may have more than they
// list, so without a catalogue `diff` cannot tell that it gives less than another.

const ON_GCP = {
  artifactregistry: 'admin editor reader repoAdmin viewer writer createOnPushRepoAdmin createOnPushWriter',
  iam: 'roleAdmin roleViewer serviceAccountAdmin serviceAccountCreator serviceAccountDeleter serviceAccountKeyAdmin serviceAccountOpenIdTokenCreator serviceAccountTokenCreator serviceAccountUser serviceAccountViewer workloadIdentityUser',
  pubsub: 'publisher subscriber',
  run: 'invoker jobsExecutor jobsExecutorWithOverrides servicesInvoker',
  secretmanager: 'admin editor secretAccessor secretVersionAdder secretVersionManager viewer',
  storage:
    'bucketViewer legacyBucketOwner legacyBucketReader legacyBucketWriter legacyObjectOwner legacyObjectReader objectViewer',
};

export const WHOLE_GCP_ROLES = Object.entries(ON_GCP).flatMap(([service, names]) =>
  names.split(' ').map((name) => `roles/${service}.${name}`),
);

export const WHOLE_AZURE_ROLES = [
  ...['Owner', 'Contributor', 'Reader', 'Reader and Data Access', 'AcrDelete', 'AcrPull', 'AcrPush'],
  ...['Owner', 'Receiver', 'Sender'].map((name) => `Azure Service Bus Data ${name}`),
  ...['Contributor', 'Reader', 'Writer'].map((name) => `Container Registry Repository ${name}`),
  ...['Certificate', 'Crypto', 'Secrets'].map((name) => `Key Vault ${name} User`),
  ...['Contributor', 'Owner', 'Reader'].map((name) => `Storage Blob Data ${name}`),
  ...['Contributor', 'Message Processor', 'Message Sender', 'Reader'].map((name) => `Storage Queue Data ${name}`),
  ...['Contributor', 'Reader'].map((name) => `Storage Table Data ${name}`),
];

const ALL = new Set([...WHOLE_GCP_ROLES, ...WHOLE_AZURE_ROLES.map((name) => `roles/${name}`)]);

/** `action` is the role as a `Right` names it. */
export function isWholeRole(action: string): boolean {
  return ALL.has(action);
}

// Typed access to `native` on Google Cloud, for TypeScript alone: in the jsii API these types would make the provider
// everyone's dependency. Importing this file loads neither cdktf nor the provider.
import type { ArtifactRegistryRepository } from '@cdktf/provider-google/lib/artifact-registry-repository';
import type { CloudRunV2Service } from '@cdktf/provider-google/lib/cloud-run-v2-service';
import type { CloudbuildTrigger } from '@cdktf/provider-google/lib/cloudbuild-trigger';
import type { FirestoreDatabase } from '@cdktf/provider-google/lib/firestore-database';
import type { KmsCryptoKey } from '@cdktf/provider-google/lib/kms-crypto-key';
import type { PubsubSubscription } from '@cdktf/provider-google/lib/pubsub-subscription';
import type { PubsubTopic } from '@cdktf/provider-google/lib/pubsub-topic';
import type { ServiceAccount as GoogleServiceAccount } from '@cdktf/provider-google/lib/service-account';
import type { StorageBucket } from '@cdktf/provider-google/lib/storage-bucket';
import type { ArtifactRegistry } from './constructs/artifact-registry';
import type { Build } from './constructs/build';
import type { Function as AlienFunction } from './constructs/function';
import type { Key } from './constructs/key';
import type { Kv } from './constructs/kv';
import type { Queue } from './constructs/queue';
import type { RemoteManagementAccess } from './constructs/remote-management-access';
import type { ServiceAccount } from './constructs/service-account';
import type { Storage } from './constructs/storage';
import { findNative } from './backends/terraform/find-native';

/** The service account of a profile, or the one that the manager impersonates. */
export function serviceAccountOf(account: ServiceAccount | RemoteManagementAccess): GoogleServiceAccount {
  return findNative(account, 'google_service_account');
}

export function bucketOf(storage: Storage): StorageBucket {
  return findNative(storage, 'google_storage_bucket');
}

export function serviceOf(fn: AlienFunction): CloudRunV2Service {
  return findNative(fn, 'google_cloud_run_v2_service');
}

export function repositoryOf(registry: ArtifactRegistry): ArtifactRegistryRepository {
  return findNative(registry, 'google_artifact_registry_repository');
}

export function triggerOf(build: Build): CloudbuildTrigger {
  return findNative(build, 'google_cloudbuild_trigger');
}

/** The topic to which a queue's messages are sent, or the one that starts a build. */
export function topicOf(resource: Queue | Build): PubsubTopic {
  return findNative(resource, 'google_pubsub_topic');
}

/** The subscription from which a queue's messages are received. */
export function subscriptionOf(queue: Queue): PubsubSubscription {
  return findNative(queue, 'google_pubsub_subscription');
}

export function databaseOf(kv: Kv): FirestoreDatabase {
  return findNative(kv, 'google_firestore_database');
}

export function cryptoKeyOf(key: Key): KmsCryptoKey {
  return findNative(key, 'google_kms_crypto_key');
}

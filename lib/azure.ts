// `alien-permissions/azure`: the provider's constructs behind a stack's, with their types. For TypeScript only.
import type { ContainerApp } from '@cdktf/provider-azurerm/lib/container-app';
import type { ContainerAppJob } from '@cdktf/provider-azurerm/lib/container-app-job';
import type { ContainerRegistry } from '@cdktf/provider-azurerm/lib/container-registry';
import type { DataAzurermUserAssignedIdentity } from '@cdktf/provider-azurerm/lib/data-azurerm-user-assigned-identity';
import type { KeyVault } from '@cdktf/provider-azurerm/lib/key-vault';
import type { ServicebusNamespace } from '@cdktf/provider-azurerm/lib/servicebus-namespace';
import type { ServicebusQueue } from '@cdktf/provider-azurerm/lib/servicebus-queue';
import type { StorageAccount } from '@cdktf/provider-azurerm/lib/storage-account';
import type { StorageContainer } from '@cdktf/provider-azurerm/lib/storage-container';
import type { UserAssignedIdentity } from '@cdktf/provider-azurerm/lib/user-assigned-identity';
import type { ArtifactRegistry } from './constructs/artifact-registry';
import type { Build } from './constructs/build';
import type { Function as AlienFunction } from './constructs/function';
import type { Key } from './constructs/key';
import type { Kv } from './constructs/kv';
import type { Queue } from './constructs/queue';
import type { RemoteManagementAccess } from './constructs/remote-management-access';
import type { ServiceAccount } from './constructs/service-account';
import type { Storage } from './constructs/storage';
import type { Vault } from './constructs/vault';
import { findNative } from './backends/terraform/find-native';

/** The account of a bucket or of a key-value store. */
export function storageAccountOf(resource: Storage | Kv): StorageAccount {
  return findNative(resource, 'azurerm_storage_account');
}

/** The one container in a bucket's account. */
export function storageContainerOf(storage: Storage): StorageContainer {
  return findNative(storage, 'azurerm_storage_container');
}

/** The Container App of a function. Its address is `ingress.fqdn`. */
export function containerAppOf(resource: AlienFunction): ContainerApp {
  return findNative(resource, 'azurerm_container_app');
}

/** The Container Apps job of a build. */
export function containerAppJobOf(build: Build): ContainerAppJob {
  return findNative(build, 'azurerm_container_app_job');
}

/** The container registry of an artifact registry. */
export function containerRegistryOf(registry: ArtifactRegistry): ContainerRegistry {
  return findNative(registry, 'azurerm_container_registry');
}

/** The Service Bus namespace of a queue, which is what `native` and `cloudId` give. */
export function serviceBusNamespaceOf(queue: Queue): ServicebusNamespace {
  return findNative(queue, 'azurerm_servicebus_namespace');
}

/** The one queue in that namespace. */
export function serviceBusQueueOf(queue: Queue): ServicebusQueue {
  return findNative(queue, 'azurerm_servicebus_queue');
}

/** The Key Vault of a vault, or the one that holds a key. */
export function keyVaultOf(vault: Vault | Key): KeyVault {
  return findNative(vault, 'azurerm_key_vault');
}

/** The managed identity of a profile. The live part looks it up, which the manager may do for few of them. */
export function identityOf(
  account: ServiceAccount | RemoteManagementAccess,
): UserAssignedIdentity | DataAzurermUserAssignedIdentity {
  return findNative(account, 'azurerm_user_assigned_identity');
}

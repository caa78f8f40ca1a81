import { asList } from '../../../model/basics/collections';
import { type Diagnostic, quote } from '../../../model/basics/diagnostics';
import type { Plan } from '../../../model/plan/plan';
import type { Context } from '../context';

/** The resources that act as a role: for each, the properties that name one, and the service that must be trusted. */
export const RUNS_AS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'AWS::AppRunner::Service': {
    'InstanceConfiguration.InstanceRoleArn': 'tasks.apprunner.amazonaws.com',
    'SourceConfiguration.AuthenticationConfiguration.AccessRoleArn': 'build.apprunner.amazonaws.com',
  },
  'AWS::Batch::JobDefinition': {
    'ContainerProperties.JobRoleArn': 'ecs-tasks.amazonaws.com',
    'ContainerProperties.ExecutionRoleArn': 'ecs-tasks.amazonaws.com',
  },
  'AWS::CodeBuild::Project': { ServiceRole: 'codebuild.amazonaws.com' },
  'AWS::ECS::TaskDefinition': { TaskRoleArn: 'ecs-tasks.amazonaws.com', ExecutionRoleArn: 'ecs-tasks.amazonaws.com' },
  'AWS::Events::Rule': { RoleArn: 'events.amazonaws.com', 'Targets.RoleArn': 'events.amazonaws.com' },
  'AWS::Glue::Job': { Role: 'glue.amazonaws.com' },
  'AWS::IAM::InstanceProfile': { Roles: 'ec2.amazonaws.com' },
  'AWS::Lambda::Function': { Role: 'lambda.amazonaws.com' },
  'AWS::Pipes::Pipe': { RoleArn: 'pipes.amazonaws.com' },
  'AWS::Scheduler::Schedule': { 'Target.RoleArn': 'scheduler.amazonaws.com' },
  'AWS::StepFunctions::StateMachine': { RoleArn: 'states.amazonaws.com' },
};

/**
 * Warnings for the app's compute that runs as a role which does not trust its service. This happens only in the live
 * part: elsewhere the trust is added.
 */
export function untrustedCompute({ aws }: Plan, { identities }: Context): Diagnostic[] {
  return (aws?.roles ?? []).flatMap(({ profile, trust }) => {
    const trusted = trust.Statement.flatMap(({ Principal }) => asList(Principal?.Service));
    return (identities.get(profile)?.appCompute ?? [])
      .filter(({ service }) => !trusted.includes(service))
      .map(({ resource, service }) => ({
        severity: 'warning' as const,
        code: 'trust-in-live-part',
        message: `${quote(resource.node.path)} runs as profile ${quote(profile)}, whose role does not trust ${quote(service)}, and the live part holds no IAM`,
        fix: `Call trustService(${quote(service)}) on the profile's service account, in both parts.`,
        profile,
      }));
  });
}

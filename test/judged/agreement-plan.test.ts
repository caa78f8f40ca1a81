// For a stack that nothing else touches, the declaration and the templates must give the same answers.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Access } from '../../lib';
import { checkDeployment } from '../../lib/analysis/check';
import { Evaluator } from '../../lib/analysis/evaluator';
import { deploymentOf } from '../../lib/readers/plan';
import { cli, folderWith } from '../cli/support';
import { GeneratedApp } from '../support/generated-apps';
import { addPlainAzurerm } from '../support/generated-azurerm';
import { addPlainCdk } from '../support/generated-cdk';
import { addPlainGoogle } from '../support/generated-google';
import { generatedStack, randomOf } from '../support/generated-stacks';
import { VARIANTS } from '../support/generated-variants';
import { CLOUDS } from '../support/stacks';

function questionsOf({ resources, identities, resourceTypes }): [verb: string, resource: string][] {
  const scopes = [...resources, ...identities.flatMap(({ scope }) => scope ?? [])];
  return scopes.flatMap(({ name, type }) => Object.keys(resourceTypes[type]?.verbs ?? {}).map((verb) => [verb, name]));
}

/** Every answer but "no", as sorted lines. */
function answersOf(access: Pick<Evaluator, 'verdict' | 'whoCan'> | Access, callers: string[], questions) {
  return questions
    .flatMap(([verb, resource], at) => [
      ...callers
        .map((who) => `${who} can ${verb} ${resource}: ${access.verdict(who, verb, resource)}`)
        .filter((line) => !line.endsWith(': no')),
      ...(at % 3 === 0 ? access.whoCan(verb, resource, { indirect: true }) : []).map(
        ({ who, verdict, path }) => `${who} reaches ${verb} ${resource} in ${path.length} steps: ${verdict}`,
      ),
    ])
    .sort();
}

const findingsOf = (deployment) =>
  checkDeployment(deployment)
    .map(({ severity, code, message }) => `${severity} ${code}: ${message}`)
    .sort();

describe.each(CLOUDS)('on %s', (cloud) => {
  test.for(Object.keys(VARIANTS))('the Plan and the templates give the same answers for %s', (variant) => {
    const app = new GeneratedApp(cloud);
    const stack = VARIANTS[variant](app, generatedStack(Object.keys(VARIANTS).indexOf(variant)));
    const plan = stack.toPlan();
    app.synthesize();

    const read = deploymentOf(app.read(plan.stack));
    expect(read.templates).toHaveLength(app.hosts.length);
    expect(read.unread).toEqual([]);

    // The templates know what some of the Plan's placeholders stand for, such as a pinned account.
    const declared = deploymentOf(plan, { values: read.values, isFromStackFiles: true });
    const [fromPlan, fromTemplates] = [declared, read].map((one) => new Evaluator(one));
    const callers = ['*', ...declared.identities.map(({ name }) => name)];
    const expected = answersOf(fromPlan, callers, questionsOf(declared));
    expect(expected.length).toBeGreaterThan(100);
    expect(answersOf(fromTemplates, callers, questionsOf(declared))).toEqual(expected);
    expect(findingsOf(read)).toEqual(findingsOf(declared));

    const folder = folderWith();
    writeFileSync(join(folder, 'shop.alien-plan.json'), JSON.stringify(plan));
    const { changes } = cli(folder, ['diff', 'shop.alien-plan.json', app.folder, '--json']).json();
    expect(changes).toEqual([]);
  });

  test('`Access.of` answers as the synthesized folder does, and changes no template', () => {
    const [asked, untouched] = [0, 1].map(() => {
      const app = new GeneratedApp(cloud);
      const constructs = app.declare(app.host('Main'), generatedStack(7));
      ({ aws: addPlainCdk, gcp: addPlainGoogle, azure: addPlainAzurerm })[cloud](randomOf(0), app, constructs);
      return { app, stack: constructs.stack };
    });
    const before = Access.of(asked.stack);
    expect(asked.app.synthesize()).toEqual(untouched.app.synthesize());

    const deployment = deploymentOf(asked.app.read(asked.stack.node.id));
    const after = new Evaluator(deployment);
    const callers = ['*', ...after.model.actors.names];
    expect(deployment.identities.map(({ kind }) => kind)).toContain('identity');
    expect(answersOf(before, callers, questionsOf(deployment))).toEqual(
      answersOf(after, callers, questionsOf(deployment)),
    );
  });
});

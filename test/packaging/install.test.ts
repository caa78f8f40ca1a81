import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import * as basic from '../../examples/basic/app';
import * as shop from '../../examples/shop/app';
import { FRAMEWORKS } from '../../lib/constructs/internal/frameworks';
import { cdkSynth, cdktfSynth, copy, packageFor, PROJECT, readJson } from './support';
import { resourcesOf, run, scratch, tool } from './support';

const root = scratch();
const app = join(root, 'app');
const logs = join(root, 'npm-logs');

const OLDEST = {
  ...FRAMEWORKS.aws,
  ...FRAMEWORKS.gcp,
  ...FRAMEWORKS.azure,
  constructs: readJson(PROJECT, 'package.json').peerDependencies.constructs.replace('^', ''),
};
const versionsIn = (folder) =>
  Object.fromEntries(
    Object.keys(OLDEST).map((name) => [name, readJson(folder, 'node_modules', name, 'package.json').version]),
  );

/** With the oldest constructs a function also lists its role under DependsOn, which its `Role` implies anyway. */
function withoutRepeatedWaits(resources) {
  for (const resource of Object.values<any>(resources).filter(({ Type }) => Type === 'AWS::Lambda::Function')) {
    resource.DependsOn = resource.DependsOn.filter((id) => id !== resource.Properties.Role['Fn::GetAtt'][0]);
  }
  return resources;
}

/** The digest of each file that the build wrote, by path. */
function builtIn(folder) {
  const files = readdirSync(join(folder, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.[jt]s$/.test(file))
    .map((file) => join('dist', file));
  const digest = (file) =>
    createHash('sha256')
      .update(readFileSync(join(folder, file)))
      .digest('hex');
  return Object.fromEntries([...files, '.jsii'].map((file) => [file, digest(file)]));
}

async function tarball() {
  const folder = await packageFor('js', root);
  return join(folder, readdirSync(folder)[0]);
}

/** A repository of the sources as they are now, with nothing built. */
async function gitUrl() {
  const repository = join(root, 'repository');
  const listed = await run(PROJECT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  const files = listed.split('\0').filter((file) => file && existsSync(join(PROJECT, file)));
  for (const file of files) copy(file, join(repository, file));
  const git = (...args) =>
    run(repository, ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]);
  await git('init', '--quiet');
  await git('add', '--all');
  await git('commit', '--quiet', '--no-gpg-sign', '--no-verify', '--message', 'Sources');
  return `git+${pathToFileURL(repository)}`;
}

beforeAll(() => {
  for (const part of ['cdk.ts', 'cdktf.ts', 'chosen.ts', 'basic', 'own-type', 'pipeline', 'shop']) {
    copy(`examples/${part}`, join(app, 'examples', part));
  }
  copy('test/packaging/apps/typed', app);
  copyFileSync(join(app, 'natives.ts'), join(app, 'natives.mts'));
  for (const framework of ['cdk', 'cdktf']) {
    const settings = { ...readJson(PROJECT, `${framework}.json`), app: `node examples/${framework}.js` };
    writeFileSync(join(app, `${framework}.json`), JSON.stringify(settings));
  }
});

// Both use one folder, so that the providers are unpacked once. Each compiles the app in its own way.
describe.each([
  ['a tarball, with the oldest frameworks, as CommonJS', tarball, OLDEST, ['commonjs', 'natives.ts']],
  ['a git URL, with the newest, as an ES module', gitUrl, versionsIn(PROJECT), ['nodenext', 'natives.mts']],
])('An app that installs the library from %s', (_, source, versions, [module, natives]) => {
  beforeAll(async () => {
    for (const made of ['node_modules/alien-permissions', 'package-lock.json', 'cdk.out', 'cdktf.out']) {
      rmSync(join(app, made), { recursive: true, force: true });
    }
    const dependencies = { ...versions, 'alien-permissions': await source() };
    writeFileSync(join(app, 'package.json'), JSON.stringify({ dependencies }));
    await run(app, ['npm', 'install'], { npm_config_logs_dir: logs, npm_config_logs_max: '100' });
    expect(versionsIn(app)).toEqual(versions);
    const nodeTypes = ['--typeRoots', join(PROJECT, 'node_modules/@types'), '--types', 'node'];
    const options = ['--strict', '--skipLibCheck', '--module', module, '--target', 'es2022', ...nodeTypes];
    await run(app, [tool('tsc'), ...options, 'examples/cdk.ts', 'examples/cdktf.ts', natives]);
  });

  // From a git URL, the library is compiled without the frameworks' typings.
  test('gets the very files that a build with type checks writes.', () => {
    const installed = builtIn(join(app, 'node_modules/alien-permissions'));
    expect(Object.keys(installed)).toEqual(expect.arrayContaining(['dist/index.js', 'dist/gcp.d.ts']));
    expect(builtIn(PROJECT)).toMatchObject(installed);
  });

  test('gets from `cdk synth` the resources that the source gives, of every type.', async () => {
    expect(withoutRepeatedWaits(await cdkSynth(app, { EXAMPLE: 'shop' }))).toEqual(resourcesOf(shop, 'aws'));
  });

  test('gets them from `cdktf synth` too.', async () => {
    const synthesized = await cdktfSynth(app);
    for (const cloud of ['gcp', 'azure']) expect(synthesized(cloud)).toEqual(resourcesOf(basic, cloud));
  });

  test('renders a stack file with the command line.', async () => {
    const render = ['render', '--from', 'examples/shop/stack.yaml', '--platform', 'aws', '--out', module];
    await run(app, ['npx', '--no-install', 'alien-permissions', ...render]);
    const resources: any[] = Object.values(readJson(app, module, 'template.json').Resources);
    expect(resources.filter(({ Type }) => Type === 'AWS::IAM::Role')).toHaveLength(4);
  });

  test("reaches each cloud's constructs through the typed entry points.", async () => {
    const printed = await run(app, ['node', natives.replace(/ts$/, 'js')]);
    expect(JSON.parse(printed)).toEqual([true, 'enforced', 'westeurope']);
  });
});

// npm removes the clone in which it builds a git dependency, so only its logs tell what was installed there.
test('The install from the git URL ran npm in a clone, and did not install the packages in dev/.', () => {
  const logged = readdirSync(logs).map((file) => readFileSync(join(logs, file), 'utf8'));
  const inClone = logged.filter((text) => /verbose cwd .*git-clone/.test(text));
  expect(inClone.length).toBeGreaterThan(0);
  expect(inClone.join()).toContain('node_modules/jsii');
  expect(inClone.filter((text) => /verbose argv .*--workspaces|ADD node_modules\/vitest/.test(text))).toEqual([]);
});

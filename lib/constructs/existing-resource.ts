import type { Construct, IConstruct } from 'constructs';
import type { Described, WantedType } from '../backends/backend';
import { builtInType, type Target } from '../compiler/compilation';
import { locateExisting } from '../compiler/resources/existing';
import { imageIn } from '../compiler/resources/images';
import { defined } from '../model/basics/collections';
import { PermissionsError, quote } from '../model/basics/diagnostics';
import { callSite } from './internal/call-site';
import { withNames } from './internal/references';
import { Resource } from './resource';

/** How to find a resource that the stack does not create. Give `name`, `id` or `construct`; any may hold tokens. */
export interface ExistingResourceProps {
  /** A built-in type, such as `storage`, or one of the stack's `resourceTypes`. */
  readonly type: string;
  /** Its name in the cloud. @default - read from `id` or `construct` */
  readonly name?: string;
  /** Its ARN, the GCP name that IAM checks, or its ARM id. @default - made from `name`, or read from `construct` */
  readonly id?: string;
  /** What creates or imports it elsewhere in the app, such as another stack's `Storage`. @default - `name` or `id` is given */
  readonly construct?: IConstruct;
  /**
   * The AWS account, GCP project or Azure resource group that holds it. On Azure `name` needs it.
   *
   * @default - what `id` or `construct` says, or else the stack's own account or project
   */
  readonly owner?: string;
  /** Its region. @default - what `id` or `construct` says, or else the stack's */
  readonly region?: string;
  /**
   * The key that encrypts it, so that those who may use its data get the key for that.
   *
   * @default - on AWS the key that `construct` shows, if any
   */
  readonly encryptionKey?: string | Resource;
}

/** A resource that exists already. It can be a scope, `*` covers it, and only grants are created for it. */
export class ExistingResource extends Resource {
  private readonly given?: IConstruct;

  public constructor(scope: Construct, id: string, props: ExistingResourceProps) {
    super(scope, id);
    const { type, construct, encryptionKey, ...reference } = props ?? {};
    const { backend, declarations, settings } = this._state;
    const place = { ...callSite(), path: this.node.path };
    const wanted = { name: type, builtIn: !!builtInType({ declarations }, type) };
    const describe = (given: IConstruct): Described => {
      if (isOurs(given)) return this.describeOurs(given, wanted);
      if (given.node) return backend.describe(given, wanted);
      const message = `${quote(given)} is not a construct`;
      throw PermissionsError.of({ code: 'invalid-value', message, fix: 'Give a text as "name" or "id".' });
    };
    const described =
      construct && declarations.reporter.attempt(() => describe(construct), place, `resource ${quote(id)}`);
    // A construct that cannot be read has its error; the name only keeps a second one from following.
    const read =
      construct && !described ? { name: id, ...(settings.platform === 'azure' && { owner: id }) } : described;
    this.given = construct;
    const existing = { ...read, ...defined(reference) };
    this._state.declare(
      this,
      { resources: { [id]: { type, existing, ...withNames(this, defined({ encryptionKey })) } } },
      3,
    );
  }

  /**
   * For a registry, the address of an image in it.
   *
   * @param tag a tag, or a digest that starts with `sha256:`
   * @param name the image's name on GCP and Azure, by default the resource's id; an ECR repository holds one image
   */
  public image(tag: string, name?: string): string {
    return this._state.toApp(imageIn(this._target(), this._state.settings.platform, tag, name));
  }

  /** @internal */
  protected _target(): Target {
    const compilation = this._state.natives.draftCompilation();
    const declared = compilation.declarations.resources.get(this._name);
    const target = declared && locateExisting(compilation, declared);
    if (target) return target;
    throw new PermissionsError([...compilation.declarations.reporter.diagnostics, ...compilation.reporter.diagnostics]);
  }

  /** @internal */
  protected _native(): unknown {
    return this.given && isOurs(this.given) ? this.given.native : this.given;
  }

  /** What the framework made for it gives an order of creation too. A vault, or one of the other part, has only names. */
  private describeOurs(given: Resource, wanted: WantedType): Described {
    const { backend, settings } = this._state;
    const { type, platform, ...names } = given._reference();
    if (type !== wanted.name || platform !== settings.platform) {
      const message = `the construct ${quote(given.node.path)} is a ${quote(type)} on ${platform}, and not a ${quote(wanted.name)} on ${settings.platform}`;
      throw PermissionsError.of({
        code: 'invalid-reference',
        message,
        fix: 'Give one of that type, on the same cloud.',
      });
    }
    // On Azure a key is made by a deployment, which is no key.
    if (given.native && !(type === 'key' && platform === 'azure')) {
      return defined({ ...backend.describe(given.native as IConstruct, wanted), keyArn: names.keyArn });
    }
    // On Google Cloud the id may hold the project's number, which the name and the project give as well.
    return platform === 'gcp' && type !== 'key' ? defined({ ...names, id: undefined }) : names;
  }
}

/** Works across copies of this package, which `instanceof` does not. */
function isOurs(construct: IConstruct): construct is Resource {
  return typeof (construct as Partial<Resource>)._reference === 'function';
}

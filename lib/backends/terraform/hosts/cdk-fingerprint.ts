import type { IPostProcessor, IResolvable, IResolveContext, TerraformStack } from 'cdktf';
import type { Framework } from '../framework';

/**
 * A text that is equal for two strings that are certain to have the same value at deployment. It may be asked for
 * before synthesis.
 *
 * cdktf makes a new token each time that an attribute is read, so tokens cannot be compared. Here each reference is
 * written as `<stack:address>`. Unlike resolving, this records no dependency between stacks.
 */
export function fingerprint({ core }: Framework, host: TerraformStack, text: string): string {
  const resolver = new core.DefaultTokenResolver(new core.StringConcat());
  const resolveOther = resolver.resolveToken.bind(resolver);
  resolver.resolveToken = (token: IResolvable, context: IResolveContext, after: IPostProcessor): unknown => {
    // cdktf exports neither the class of a reference nor a way to ask where one leads.
    const { originStack, identifier } = token as { originStack?: TerraformStack; identifier?: string };
    if (originStack && identifier !== undefined) return `<${originStack.node.path}:${identifier}>`;
    return resolveOther(token, context, after);
  };
  try {
    return String(core.Tokenization.resolve(text, { scope: host, resolver, preparing: false }));
  } catch {
    // A lazy value may not be ready yet. Its token is all that is known of it.
    return text;
  }
}

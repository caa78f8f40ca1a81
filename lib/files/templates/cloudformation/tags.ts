// How CloudFormation reads YAML: as version 1.1, with a short tag for each intrinsic function.
import { PermissionsError, quote } from '../../../model/basics/diagnostics';
import type { YamlDialect } from '../../syntax/yaml';

const FUNCTIONS =
  /^!(And|Base64|Cidr|Contains|EachMemberEquals|EachMemberIn|Equals|FindInMap|GetAtt|GetAZs|GetStackOutput|If|ImportValue|Join|Length|Not|Or|RefAll|Select|Split|Sub|ToJsonString|Transform|ValueOf|ValueOfAll)$/;

/** `file` is the name to show in errors. */
export function cloudFormationDialect(file: string): YamlDialect {
  return {
    // A number stays as it is written: CloudFormation passes it on as text, and an account id may start with a zero.
    plain(source): unknown {
      if (source.length > 5) return source;
      if (/^(|~|null|Null|NULL)$/.test(source)) return null;
      if (/^(true|True|TRUE|yes|Yes|YES|on|On|ON)$/.test(source)) return true;
      return /^(false|False|FALSE|no|No|NO|off|Off|OFF)$/.test(source) ? false : source;
    },
    tagged(tag, value): unknown {
      if (tag === '!Ref' || tag === '!Condition') return { [tag.slice(1)]: value };
      // A tag such as !Rain::Embed is for a tool that rewrites the template first. Its value is then not known.
      if (FUNCTIONS.test(tag) || tag.includes('::')) return { [`Fn::${tag.slice(1)}`]: value };
      const message = `the tag ${quote(tag)} is not a CloudFormation function`;
      const fix = 'Check its spelling. Put a text that starts with "!" in quotes.';
      throw PermissionsError.of({ code: 'invalid-yaml', message, fix }, { file });
    },
  };
}

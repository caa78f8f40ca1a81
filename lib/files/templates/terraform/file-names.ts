// The names of the files that Terraform and OpenTofu read.
import { basename } from 'node:path';

/** Hidden files, such as an editor's lock files, are not read. */
const CONFIGURATION = /^[^.].*\.(tf|tofu)(\.json)?$/;

/** In the order in which they are loaded. A later value wins. */
const AUTOMATIC_VARIABLES = [/^terraform\.tfvars$/, /^terraform\.tfvars\.json$/, /\.auto\.tfvars(\.json)?$/];

export function isTerraformFile(path: string): boolean {
  return CONFIGURATION.test(basename(path));
}

export function isTerraformVariableFile(path: string): boolean {
  return /\.tfvars(\.json)?$/i.test(path);
}

/** Those of a folder's files that make its module. As in OpenTofu, `main.tofu` takes the place of `main.tf`. */
export function moduleFiles(paths: readonly string[]): string[] {
  const all = new Set(paths.filter(isTerraformFile));
  const isReplaced = (path: string): boolean => {
    const forOpenTofu = path.replace(/\.tf(?=(\.json)?$)/, '.tofu');
    return forOpenTofu !== path && all.has(forOpenTofu);
  };
  return [...all].filter((path) => !isReplaced(path));
}

/** Those of a folder's sorted file names that are loaded without `-var-file`. */
export function automaticVariableFiles(names: readonly string[]): string[] {
  return AUTOMATIC_VARIABLES.flatMap((pattern) => names.filter((name) => pattern.test(name)));
}

#!/usr/bin/env node
import { loadCached, type CachedModule } from './code-cache';
import { Status } from './command';

type Run = typeof import('./run');

/** Which code a command line is likely to run: its command, and the kinds of file that it names. */
function useOf(argv: readonly string[]): string {
  const kinds = argv.flatMap((word) => /\.(json|ya?ml|tf|html)$|^--(indirect|help)$/.exec(word)?.[0] ?? []);
  return [/^[a-z-]{1,12}$/.exec(argv[0])?.[0], ...new Set(kinds)].join('');
}

/** In a build, `run` is one bundled file, whose compiled code is cached. From source it is loaded as usual. */
function load(argv: readonly string[]): CachedModule<Run> {
  const file = require.resolve('./run');
  return file.endsWith('.js') ? loadCached(file, useOf(argv)) : { exports: require(file), keep: () => undefined };
}

for (const stream of [process.stdout, process.stderr]) {
  // A reader such as `head` may close the pipe early, which is no error. Any other lost output must not pass for an
  // answer.
  stream.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE') return;
    process.exitCode = Status.BAD_INPUT;
    if (stream === process.stderr) return;
    const why = code === 'ENOSPC' ? 'the disk is full' : `the system reports ${code}`;
    process.stderr.write(`error cannot-write: cannot write to standard output: ${why}\n  The output is incomplete.\n`);
  });
}

try {
  const argv = process.argv.slice(2);
  const bundle = load(argv);
  const { env, stdout, stderr } = process;
  process.exitCode = bundle.exports.run(argv, { cwd: process.cwd(), env, stdout, stderr });
  // A command that failed on bad input has run too little of its code to be worth caching.
  if (process.exitCode !== Status.BAD_INPUT) bundle.keep();
} catch (error) {
  // Node's own status for this would be 1, which means "no".
  process.stderr.write(`error internal-fault: ${String(error)}\n`);
  process.exitCode = Status.INTERNAL_FAULT;
}

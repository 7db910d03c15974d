import { Command, CommanderError } from 'commander';
import { failureOf, LotwiseError } from '../contract/errors.ts';
import { version } from '../contract/version.ts';
import { describeSettings } from './environment.ts';
import { EXIT, type ExitCode, exitCodeOfRefusal } from './exit.ts';
import { printJson, safe, warn } from './terminal.ts';

/* The command line. Each command loads its own code, so that none waits for the server's. */

const AFTERWORD = `
Exit codes: 0 all was answered, 3 lines were held or a question stopped the run, 2 bad usage or input, 1 a fault.

The server's settings come from the environment. The other commands read only WORKERS.
${describeSettings()}`;

/** `finish` takes the exit code of the command that ran. */
function programFor(_finish: (code: ExitCode) => void): Command {
  const program = new Command('lotwise')
    .description('With no command, serves lotwise over HTTP: a workbench at /, and the API with Swagger UI at /docs.')
    .version(version, '-v, --version')
    .exitOverride()
    .showHelpAfterError('Add --help for the usage.')
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(safe).join('\n')) })
    .addHelpText('after', AFTERWORD);
  return program;
}

function reportStop(error: unknown, isJson: boolean): ExitCode {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
  if (error instanceof LotwiseError) {
    if (isJson) printJson(failureOf(error));
    warn(`lotwise: ${error.message}`);
    return exitCodeOfRefusal(error);
  }
  const { syscall, message, stack = String(error) } = error as NodeJS.ErrnoException;
  // A full disk or a folder that is not ours needs no stack.
  warn(...`lotwise: ${syscall ? message : stack}`.split('\n'));
  return EXIT.fault;
}

export async function runCommand(words: readonly string[]): Promise<ExitCode> {
  let code: ExitCode = EXIT.answered;
  try {
    if (words.length === 0) await (await import('./serve.ts')).serve();
    else await programFor((own) => (code = own)).parseAsync(words, { from: 'user' });
    return code;
  } catch (error) {
    return reportStop(error, words.includes('--json'));
  }
}

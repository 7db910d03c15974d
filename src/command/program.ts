import { Command, CommanderError } from 'commander';
import { failureOf, LotwiseError } from '../contract/errors.ts';
import { version } from '../contract/version.ts';
import { describeSettings } from './environment.ts';
import { EXIT, type ExitCode, exitCodeOfRefusal } from './exit.ts';
import { withOutOptions, withSettingOptions, withShopOptions } from './options.ts';
import { printJson, safe, warn } from './terminal.ts';

/* The command line. Each command loads its own code, so that none waits for the server's. */

const AFTERWORD = `
Examples:
  lotwise order shop.xlsx --today 2027-01-04 --out orders/
  lotwise order exports/ --settings shop.json --out orders/
  lotwise plan shop.xlsx --set weeks=8 --out plan.xlsx
  lotwise optimize general item.json
  lotwise batch general items.csv --set 'defaults[orderCost]=20' --out policies.csv

Exit codes: 0 all was answered, 3 lines were held or a question stopped the run, 2 bad usage or input, 1 a fault.

The server's settings come from the environment. The other commands read only WORKERS.
${describeSettings()}`;

const SYNC_EXAMPLE = `
Example, with {"sync": {"url": "https://erp.example.com", "database": "shop", "user": "lotwise"}} in shop.json
and the password in LOTWISE_ERP_PASSWORD:
  lotwise sync --settings shop.json --dry-run`;

type Finish = (code: ExitCode) => void;

const DOCUMENTS = {
  plan: 'plan the orders and payments of the weeks ahead',
  replay: 'say what lotwise would have saved on your own history',
  calendar: "find each supplier's best order days",
  estimate: 'estimate demand from one file of sales',
} as const;

const ANALYSES = {
  optimize: "find one item's best policy",
  evaluate: 'cost a policy of your own',
  sensitivity: 'show how the best policy moves with each figure',
};

const OUT_OF_DOCUMENT = 'the folder to write the answer to, or a file that ends in .csv, .xlsx or .json';
const example = (words: string): string => `\nExample:\n  lotwise ${words}`;

function addShopCommands(program: Command, finish: Finish): void {
  const onShop = (name: string, description: string): Command =>
    withShopOptions(program.command(name))
      .description(description)
      .argument('[paths...]', 'files, or folders of them; none with a saved shop')
      .addHelpText('after', example(`${name} exports/ --settings shop.json --out orders/`));
  withOutOptions(
    onShop('order', "make today's purchase orders"),
    'the folder that gets a file for each order, and whose earlier orders count as open',
    'csv, for an importer',
  ).action(async (paths, options) => finish(await (await import('./order.ts')).order(paths, options)));
  for (const name of Object.keys(DOCUMENTS) as (keyof typeof DOCUMENTS)[])
    withOutOptions(onShop(name, DOCUMENTS[name]), OUT_OF_DOCUMENT, 'xlsx').action(async (paths, options) =>
      finish(await (await import('./documents.ts'))[name](paths, options)),
    );
}

function addModelCommands(program: Command, finish: Finish): void {
  const onModel = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<model>', 'such as general or uncertain-demand');
  for (const [name, description] of Object.entries(ANALYSES))
    onModel(name, description)
      .argument('<file>', "the route's body, as JSON")
      .option('--json', "print the route's answer and nothing else")
      .addHelpText('after', example(`${name} general item.json`))
      .action(async (model, path, { json }) =>
        finish(await (await import('./models.ts')).analyseFile(name, model, path, json)),
      );
  withOutOptions(withSettingOptions(onModel('batch', 'solve a catalogue of items')), OUT_OF_DOCUMENT, "the input's")
    .argument('<file>', 'CSV, a workbook, JSON or NDJSON')
    .addHelpText('after', example('batch general items.csv --out policies.csv'))
    .action(async (model, path, options) => finish(await (await import('./models.ts')).batch(model, path, options)));
}

/** `finish` takes the exit code of the command that ran. */
function programFor(finish: Finish): Command {
  const program = new Command('lotwise')
    .description('With no command, serves lotwise over HTTP: a workbench at /, and the API with Swagger UI at /docs.')
    .version(version, '-v, --version')
    .exitOverride()
    .showHelpAfterError('Add --help for the usage.')
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(safe).join('\n')) })
    .addHelpText('after', AFTERWORD);
  addShopCommands(program, finish);
  addModelCommands(program, finish);
  withShopOptions(program.command('sync'))
    .description('read the shop from its ERP, and write draft purchases back')
    .option('--dry-run', 'show what would be written, and write nothing')
    .addHelpText('after', SYNC_EXAMPLE)
    .action(async (options) => finish(await (await import('./sync.ts')).sync(options)));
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

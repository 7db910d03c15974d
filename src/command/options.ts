import { type Command, Option } from 'commander';

/** What every command with a request's settings takes. */
export interface SettingOptions {
  readonly today?: string;
  readonly settings?: string;
  readonly assume?: readonly string[];
  readonly set?: readonly string[];
  readonly json?: boolean;
}

const FORMATS = ['csv', 'xlsx', 'json'] as const;

export interface FileOptions extends SettingOptions {
  readonly out?: string;
  readonly format?: (typeof FORMATS)[number];
}

const collected = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export const withSettingOptions = (command: Command): Command =>
  command
    .option('--settings <file>', "a JSON file of the request's settings, or a shop that the page saved")
    .option('--set <name=value>', "one setting as in the route's query, over the file's; repeat it for more", collected)
    .option('--json', "print the route's answer and nothing else");

export const withShopOptions = (command: Command): Command =>
  withSettingOptions(command)
    .option('--today <date>', 'as YYYY-MM-DD (default: the local date)')
    .option('--assume <codes>', "codes of questions, with commas between them, beside the file's", collected);

export const withOutOptions = (command: Command, out: string, format: string): Command =>
  command
    .option('--out <path>', out)
    .addOption(new Option('--format <format>', `of what is written (default: ${format})`).choices(FORMATS));

/** Where `--out` is a file and no folder. */
export const formatNamedBy = (out = ''): FileOptions['format'] =>
  FORMATS.find((format) => out.toLowerCase().endsWith(`.${format}`));

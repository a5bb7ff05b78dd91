import { Command, Help, InvalidArgumentError, type Option } from 'commander';
import { suggestion } from '@porteo/kernel';
import { say } from './language';

const TITLES = {
  'Usage:': 'help-usage',
  'Arguments:': 'help-arguments',
  'Options:': 'help-options',
  'Global Options:': 'help-global-options',
  'Commands:': 'help-commands',
} as const;

class WordedHelp extends Help {
  override showGlobalOptions = true;

  override styleTitle(title: string): string {
    return title in TITLES ? say(TITLES[title as keyof typeof TITLES]) : title;
  }

  override commandUsage(command: Command): string {
    return withWordedMarks(super.commandUsage(command));
  }

  override subcommandTerm(command: Command): string {
    return withWordedMarks(super.subcommandTerm(command));
  }

  override optionDescription(option: Option): string {
    const { description, argChoices: choices, defaultValueDescription } = option;
    const extras = choices ? [say('help-choices', { choices })] : [];
    if (option.defaultValue !== undefined)
      extras.push(
        say('help-default', { value: defaultValueDescription ?? JSON.stringify(option.defaultValue) }),
      );
    return extras.length > 0 ? `${description} (${extras.join(', ')})` : description;
  }
}

function withWordedMarks(usage: string): string {
  return usage.replace('[options]', say('help-options-mark')).replace('[command]', say('help-command-mark'));
}

/**
 * A command whose help and usage errors come from the catalogue. Commander has no setting for its errors, so this
 * replaces the methods that raise them. Its types leave them out, and test/spanish.spec.ts raises each one.
 */
export class WordedCommand extends Command {
  override createCommand(name?: string): Command {
    return new WordedCommand(name);
  }

  override createHelp(): Help {
    return new WordedHelp();
  }

  protected missingArgument(name: string): never {
    this.error(say('usage-argument-missing', { name }));
  }

  protected optionMissingArgument({ flags }: Option): never {
    this.error(say('usage-value-missing', { option: flags }));
  }

  protected missingMandatoryOptionValue({ flags }: Option): never {
    this.error(say('usage-option-missing', { option: flags }));
  }

  protected _conflictingOption(option: Option, other: Option): never {
    this.error(say('usage-options-conflict', { option: option.flags, other: other.flags }));
  }

  protected unknownOption(name: string): never {
    const help = this.createHelp();
    const known = [...help.visibleOptions(this), ...help.visibleGlobalOptions(this)];
    this.error(
      say('usage-unknown-option', { name }) +
        hintLine(
          name,
          known.flatMap(({ long }) => long ?? []),
        ),
    );
  }

  protected unknownCommand(): never {
    const name = this.args[0]!;
    this.error(
      say('usage-unknown-command', { name }) +
        hintLine(
          name,
          this.commands.map((each) => each.name()),
        ),
    );
  }

  protected _excessArguments({ length: count }: string[]): never {
    const expected = this.registeredArguments.length;
    this.error(say('usage-too-many-arguments', { command: this.name(), expected, count }));
  }

  protected _callParseArg(option: Option, value: string, previous: unknown): unknown {
    try {
      return option.parseArg!(value, previous);
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      this.error(say('usage-value-invalid', { option: option.flags, value, remedy: error.message }));
    }
  }
}

function hintLine(name: string, known: string[]): string {
  const hint = suggestion(name, known);
  return hint ? `\n${say('usage-hint', { name: String(hint.params.name) })}` : '';
}

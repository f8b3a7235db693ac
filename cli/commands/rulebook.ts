import { Command } from 'commander';
import type { Template } from '../../protocol/forms/template.js';
import { formNames, templatesOf } from '../../protocol/rulebooks/check-wording.js';
import { RULEBOOKS, type Rulebook } from '../../protocol/rulebooks/index.js';
import { OperatorError } from '../../server/errors.js';
import { starterFile } from '../rulebook/starter.js';

const IDS = [...RULEBOOKS.keys()].join(', ');

const loosely = (form: string): string => form.toLowerCase().replace(/\s/g, '');

function templateNamed(rulebook: Rulebook, name: string): Template {
  const template = templatesOf(rulebook).find(({ form }) => loosely(form) === loosely(name));
  if (template) return template;
  throw new OperatorError(`${rulebook.id} has no form ${name}. Use one of ${formNames(rulebook)}.`);
}

function printStarter(id: string, { form: forms = [] }: { form?: string[] }): void {
  const rulebook = RULEBOOKS.get(id);
  if (!rulebook) throw new OperatorError(`There is no rulebook ${id}. Use one of ${IDS}.`);
  const templates = forms.map((name) => templateNamed(rulebook, name));
  console.log(starterFile(rulebook, templates));
}

const HELP = `
As printed, the file changes nothing. Edit it, and name it in the network file as "localRules".
docs/rulebooks.md has the format.

Example:
  lineclear rulebook scr-2024 --form 'T/D 602' --form T/510 > local-rules.yaml`;

export const rulebookCommand = (): Command =>
  new Command('rulebook')
    .description('print a file in which a railway can put its own figures and wording')
    .argument('<id>', `the rulebook to extend: ${IDS}`)
    .option(
      '--form <form>',
      'add this form’s sentences; it may be given more than once',
      (form: string, earlier?: string[]) => [...(earlier ?? []), form],
    )
    .addHelpText('after', HELP)
    .action(printStarter);

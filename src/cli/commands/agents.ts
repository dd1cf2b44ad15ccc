import { join } from 'node:path';
import { Argument, type Command } from 'commander';
import { agentNames } from '../../client/setup/agent-names';
import type { CliFeature } from '../feature';
import { eventList } from '../hooks/events';
import { backendScript, Invocation } from '../invocation';

const cliScript = join(__dirname, 'cli.js');

/** The code behind these commands is loaded when one runs, so that it does not slow the others. */
export function addAgentCommands(program: Command, features: CliFeature[]): void {
  const skills = features.flatMap((feature) => feature.skills ?? []);
  program
    .command('setup')
    .summary('connect a coding agent to this project')
    .description(
      "Write an agent's MCP entry, hooks, instructions and skills into this repository, or bring them up to date. Shows the changes and asks first.",
    )
    .addArgument(new Argument('<agent>').choices(agentNames))
    .option('--user', 'write to your own settings, for every repository')
    .option('--import', "also import this repository's documents, without asking")
    .option('--skills <name...>', `also write optional skills: ${skills.map(({ name }) => name).join(', ') || 'none'}`)
    .option('-y, --yes', 'do not ask')
    .option('--dry-run', 'only show what would change')
    .option('--remove', 'undo the set-up')
    .action(async (agent, options, command: Command) => {
      const { runSetup } = await import('../setup');
      await runSetup(new Invocation(command), {
        ...options,
        agent,
        skills,
        wantedSkills: options.skills,
        script: cliScript,
      });
    });

  program
    .command('doctor')
    .summary('check the backend, agents and providers')
    .description(
      "Check the backend, the database, each agent's set-up and each provider, and say how to fix what is wrong. Each outside service that you have set gets one test request.",
    )
    .option('--offline', 'send no test request to any provider')
    .action(async ({ offline }: { offline?: boolean }, command: Command) => {
      const { runDoctor } = await import('../doctor');
      const checks = features.flatMap((feature) => feature.checks ?? []);
      await runDoctor(new Invocation(command), cliScript, checks, offline);
    });

  program
    .command('hook')
    .summary("answer one of an agent's hooks")
    .description('Answer a hook of an agent: reads its JSON on standard input, and always ends with status 0.')
    .argument('[event]', eventList)
    .option('--agent <name>', `whose shapes to read and write: ${agentNames.join(', ')} (default: claude-code)`)
    .option('--user', 'do nothing in a folder that has no memory')
    // Wrong usage would end with status 2, by which a hook blocks the agent.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async (event: string | undefined, _: object, command: Command) => {
      const { runHook } = await import('../hooks/run');
      await runHook({ ...command.optsWithGlobals(), event, script: backendScript });
    });
}

package dev.twofactor.cli;

import dev.twofactor.cli.command.AddDevice;
import dev.twofactor.cli.command.BackupTokens;
import dev.twofactor.cli.command.Completion;
import dev.twofactor.cli.command.Context;
import dev.twofactor.cli.command.Disable;
import dev.twofactor.cli.command.Doctor;
import dev.twofactor.cli.command.Explain;
import dev.twofactor.cli.command.ForgetBrowsers;
import dev.twofactor.cli.command.Help;
import dev.twofactor.cli.command.Installation;
import dev.twofactor.cli.command.Pass;
import dev.twofactor.cli.command.RemoveDevice;
import dev.twofactor.cli.command.Report;
import dev.twofactor.cli.command.Settings;
import dev.twofactor.cli.command.Status;
import dev.twofactor.cli.command.Unlock;
import dev.twofactor.cli.imports.ImportCommand;
import dev.twofactor.cli.server.ConnectionOptions;
import dev.twofactor.cli.terminal.Failure;
import dev.twofactor.cli.terminal.Terminal;
import dev.twofactor.importfile.UnreadableFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the options that every command takes. */
@Command(
        name = "two-factor-cli",
        description = "Manages the second factors of a Keycloak realm.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = TwoFactorCli.Version.class,
        subcommands = {
            Installation.Install.class,
            Installation.Uninstall.class,
            Settings.class,
            Doctor.class,
            Status.class,
            Report.class,
            Disable.class,
            Unlock.class,
            Pass.class,
            Explain.class,
            BackupTokens.class,
            AddDevice.class,
            RemoveDevice.class,
            ForgetBrowsers.class,
            ImportCommand.class,
            Completion.class,
            Help.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  two-factor-cli install --server https://id.example.com --realm acme --user admin",
            "  two-factor-cli status ann bob --realm acme      (with kcadm.sh's saved login)",
            "  two-factor-cli help import",
            "",
            "Exit status: 0 done; 1 failed, or doctor found a way round; 2 wrong usage."
        })
public final class TwoFactorCli implements Context {
    private static final int HELP_WIDTH = 100;

    private final Terminal terminal;

    @Mixin
    private ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "--json", scope = ScopeType.INHERIT, order = 120, description = "Print the result as JSON.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 121,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            order = 122,
            description = "Show the version.")
    boolean version;

    private TwoFactorCli(Terminal terminal) {
        this.terminal = terminal;
    }

    public static void main(String[] arguments) {
        System.exit(run(Terminal.ofProcess(), arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        TwoFactorCli cli = new TwoFactorCli(terminal);
        CommandLine line = new CommandLine(cli)
                .setOut(terminal.out())
                .setErr(terminal.err())
                // A user's name may start with @.
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(HELP_WIDTH)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((mistake, unused) -> cli.explain(mistake))
                .setExecutionExceptionHandler((problem, unused, parsed) -> cli.fail(problem));
        tidyHelp(line);
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError e) {
            return cli.fail(new Failure("Out of memory. Give Java more, as in: java -Xmx1g -jar two-factor-cli.jar"));
        } finally {
            terminal.flush();
        }
    }

    private static void tidyHelp(CommandLine line) {
        line.getCommandSpec()
                .usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .footerHeading("%nExamples:%n");
        line.getSubcommands().values().forEach(TwoFactorCli::tidyHelp);
    }

    private int explain(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        terminal.warn(String.valueOf(mistake.getMessage()));
        UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
        if (command.getSubcommands().isEmpty() || mistake instanceof UnmatchedArgumentException) {
            terminal.warn("See: " + command.getCommandSpec().qualifiedName() + " --help");
        } else {
            command.usage(terminal.err());
        }
        return CommandLine.ExitCode.USAGE;
    }

    private int fail(Exception problem) {
        if (!(problem instanceof Failure || problem instanceof UnreadableFileException)) {
            terminal.warn("This is a fault in two-factor-cli. Please report it with the lines below.");
            problem.printStackTrace(terminal.err());
            return CommandLine.ExitCode.SOFTWARE;
        }
        terminal.warn(String.valueOf(problem.getMessage()));
        return problem instanceof Failure failure ? failure.exitStatus() : CommandLine.ExitCode.SOFTWARE;
    }

    @Override
    public Terminal terminal() {
        return terminal;
    }

    @Override
    public ConnectionOptions connection() {
        return connection;
    }

    @Override
    public boolean wantsJson() {
        return json;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = TwoFactorCli.class.getPackage().getImplementationVersion();
            return new String[] {"two-factor-cli " + Objects.toString(version, "(not packaged)")};
        }
    }
}

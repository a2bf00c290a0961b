package dev.discern.workbench.command;

import dev.discern.linalg.NumericalException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The command line. Its commands and their output are kept compatible; these classes are no part of the API. */
@Command(
        name = "discern",
        description = "Detection, estimation and tracking on time-sequential data.",
        footer = {
            "",
            "The launcher also has 'shell' (JShell), 'classpath' and 'bench'.",
            "Exit status: 0, or 2 for bad input. For an example: discern COMMAND --help"
        },
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            TrackCommand.class,
            DetectCommand.class,
            LinesCommand.class,
            EntropyCommand.class,
            LyapunovCommand.class,
            RocCommand.class,
            ConfusionCommand.class,
            SequentialCommand.class,
            AlignCommand.class,
            PoseCommand.class,
            SmoothCommand.class,
            NoveltyCommand.class,
            SensitivityCommand.class,
            TrackingErrorCommand.class,
            OpticsCommand.class
        })
public final class Main {
    private static final int BAD_INPUT = 2;

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        var out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8));
        var err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8));
        System.exit(run(out, err, arguments.length == 0 ? new String[] {"--help"} : arguments));
    }

    /** Runs one command and returns its status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        var commandLine = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, given) -> refuse(err, usageError(e)))
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (e instanceof IllegalArgumentException || e instanceof NumericalException) {
                        return refuse(err, String.valueOf(e.getMessage()));
                    }
                    throw e;
                });
        try {
            return commandLine.execute(arguments);
        } catch (OutOfMemoryError e) {
            return refuse(err, "the input needs more memory: raise it, as with DISCERN_JAVA_OPTIONS=-Xmx8g");
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static String usageError(ParameterException e) {
        return e.getMessage() + " (see " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help)";
    }

    private static int refuse(PrintWriter err, String cause) {
        err.println("discern: " + cause.replaceAll("\\R", " "));
        return BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"discern " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
